using System.Reflection;
using System.Runtime.CompilerServices;
using Generated.Switch;
using Yang.Typed;

namespace Yang.Tests;

/// <summary>Calls every public member of the C# packages with null for each argument that may not be null.</summary>
public class NullArgumentTests
{
    private static readonly DataModel Model = SwitchModel.Instance;
    private static readonly InstanceNode Root = Model.ParseJson("{}");
    private static readonly NullabilityInfoContext Nullability = new();

    /// <summary>Sound values for the other arguments, which may be used before the null is reached.</summary>
    private static readonly object[] Samples =
    [
        "switch", Root, Model, Model.Schema, Model.Modules[0], Root.Route, Root.Validate(), Root.Validate().Coverage, new MemoryStream(), new XElement("a"),
        new ParseOptions(), new ModelOptions(), new QualifiedName("m", "n"), Statement.Parse("leaf a;"), AccessControl.Unrestricted(Model),
        Model.Schema.DescendantsAndSelf().First(node => node.Type is not null).Type!, XPathExpression.Parse("1"), ModuleSource.FromTexts([]),
        SwitchPaths.Root, new SwitchData(), Codec.Any, (YangList<AnyData>)[], new Rpc("1", new XElement("get")), new Uri("file:///none"),
        RuntimeHelpers.GetUninitializedObject(typeof(NetconfDevice)), new Simulator.SimulatedDevice(Root), Microsoft.AspNetCore.Builder.WebApplication.CreateSlimBuilder().Build(),
        Model.Schema.DescendantsAndSelf().Select(node => node.Type?.Range).First(range => range is not null)!,
    ];

    [Fact]
    public async Task EveryNullArgumentIsRefusedByName()
    {
        List<string> faults = [];
        int calls = 0;
        foreach (MethodBase member in new[] { typeof(DataModel), typeof(NetconfClient), typeof(Restconf.RestconfClient), typeof(Gnmi.GnmiClient), typeof(Simulator.SimulatedDevice) }.SelectMany(one => one.Assembly.ExportedTypes).SelectMany(MembersOf))
        {
            foreach (ParameterInfo parameter in member.GetParameters().Where(MayNotBeNull))
            {
                foreach (object? bad in NullsFor(parameter))
                {
                    calls++;
                    Exception? thrown = await Record.ExceptionAsync(() => CallAsync(member, parameter, bad));
                    if ((thrown as ArgumentNullException)?.ParamName != parameter.Name)
                    {
                        faults.Add($"{member.DeclaringType!.Name}.{member.Name}({parameter.Name} = {(bad is null ? "null" : "[null]")}): {thrown?.GetType().Name} {thrown?.Message}");
                    }
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.InRange(calls, 300, 5000);
    }

    private static bool MayNotBeNull(ParameterInfo parameter) =>
        !parameter.ParameterType.IsValueType && !parameter.IsOut && Nullability.Create(parameter).WriteState == NullabilityState.NotNull;

    /// <summary>Null, and for a sequence of references that may not be null, a sequence that holds it.</summary>
    private static object?[] NullsFor(ParameterInfo parameter) =>
        parameter.ParameterType is { IsGenericType: true, GenericTypeArguments: [{ IsValueType: false } item] } type
        && type.GetGenericTypeDefinition() == typeof(IEnumerable<>)
        && Nullability.Create(parameter).GenericTypeArguments[0].ReadState == NullabilityState.NotNull
        && !parameter.Member.DeclaringType!.IsGenericType && parameter.Member is not MethodInfo { IsGenericMethod: true }
            ? [null, Array.CreateInstance(item, 1)]
            : [null];

    private static IEnumerable<MethodBase> MembersOf(Type open)
    {
        const BindingFlags own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        Type type = open.IsGenericTypeDefinition ? open.MakeGenericType([.. open.GetGenericArguments().Select(Fitting)]) : open;
        return type.IsInterface || type.IsSubclassOf(typeof(Delegate)) ? [] :
        [
            .. type.GetConstructors(),
            .. type.GetMethods(own).Where(one => !one.IsAbstract && !one.GetParameters().Any(TakesJsonReader))
                .Select(one => one.IsGenericMethodDefinition ? one.MakeGenericMethod([.. one.GetGenericArguments().Select(Fitting)]) : one),
        ];
    }

    /// <summary>Reflection cannot pass a reader, which lives on the stack.</summary>
    private static bool TakesJsonReader(ParameterInfo parameter) => parameter.ParameterType.GetElementType() == typeof(System.Text.Json.Utf8JsonReader);

    /// <summary>A type that meets the constraints of a type parameter.</summary>
    private static Type Fitting(Type parameter) =>
        parameter.GetGenericParameterConstraints().FirstOrDefault(one => one != typeof(ValueType)) switch
        {
            { IsGenericParameter: true } bound => Fitting(bound),
            { } bound when bound == typeof(Enum) => typeof(DayOfWeek),
            { } bound => typeof(SwitchData).Assembly.GetTypes().Where(one => one.IsVisible && !one.IsInterface).First(
                one => one.IsAssignableTo(bound) || one.GetInterfaces().Any(has => has.Name == bound.Name)),
            _ => parameter.GenericParameterAttributes.HasFlag(GenericParameterAttributes.NotNullableValueTypeConstraint) ? typeof(int) : typeof(AnyData),
        };

    private static async Task CallAsync(MethodBase member, ParameterInfo nulled, object? bad)
    {
        object?[] arguments = [.. member.GetParameters().Select(one => one == nulled ? bad : one.IsOut || one.IsOptional ? null : SampleOf(one.ParameterType))];
        const BindingFlags direct = BindingFlags.DoNotWrapExceptions;
        object? result = member is ConstructorInfo constructor
            ? constructor.Invoke(direct, null, arguments, null)
            : member.Invoke(member.IsStatic ? null : SampleOf(member.DeclaringType!), direct, null, arguments, null);
        await (result as Task ?? (result?.GetType().GetMethod("AsTask")?.Invoke(result, []) as Task) ?? Task.CompletedTask);
    }

    private static object? SampleOf(Type type) => Samples.FirstOrDefault(type.IsInstanceOfType) ?? type switch
    {
        { IsValueType: true } => Activator.CreateInstance(type),
        { IsArray: true } => Array.CreateInstance(type.GetElementType()!, 0),
        { IsInterface: true, IsGenericType: true } when type.IsAssignableFrom(type.GenericTypeArguments[0].MakeArrayType()) => Array.CreateInstance(type.GenericTypeArguments[0], 0),
        _ when type.IsSubclassOf(typeof(Delegate)) => NeverCalled(type),
        { IsAbstract: true } => SampleOf(type.Assembly.GetTypes().Concat(typeof(SwitchData).Assembly.GetTypes()).First(one => !one.IsAbstract && one.IsAssignableTo(type))),
        _ => RuntimeHelpers.GetUninitializedObject(type),
    };

    private static Delegate NeverCalled(Type type)
    {
        MethodInfo invoke = type.GetMethod("Invoke")!;
        return System.Linq.Expressions.Expression.Lambda(
            type,
            System.Linq.Expressions.Expression.Default(invoke.ReturnType),
            invoke.GetParameters().Select(one => System.Linq.Expressions.Expression.Parameter(one.ParameterType))).Compile();
    }
}

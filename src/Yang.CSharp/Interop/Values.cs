using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Value = Yang.Core.Value;

namespace Yang.Interop;

/// <summary>Between .NET objects and the core's plain values.</summary>
internal static class Values
{
    public static Value From(object? value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value switch
        {
            null => Value.NewJson("null"),
            string text => Value.NewString(text),
            bool truth => Value.NewBoolean(truth),
            ulong number => Value.NewUnsigned(number),
            sbyte or byte or short or ushort or int or uint or long => Value.NewInteger(Convert.ToInt64(value, CultureInfo.InvariantCulture)),
            decimal number => Value.NewDecimal(number),
            double or float => FromFloat(Convert.ToString(value, CultureInfo.InvariantCulture)!),
            byte[] octets => Value.NewBinary(octets),
            Empty => Value.Empty,
            QualifiedName name => Value.NewIdentity(name.ToCore()),
            Identity identity => Value.NewIdentity(identity.QualifiedName.ToCore()),
            InstanceRoute route => Value.NewString(route.ToInstanceId()),
            InstanceNode node => node.Schema.Kind is SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml
                ? Core.InstanceModule.value(node.Inner)
                : Value.NewJson(Core.Document.toJsonValue(node.Inner)),
            JsonNode json => Value.NewJson(json.ToJsonString()),
            JsonElement json => Value.NewJson(json.GetRawText()),
            XElement element => From(new[] { element }),
            IEnumerable<XElement> elements => Value.NewXml(string.Concat(elements.Select(Xml.Text))),
            IEnumerable<KeyValuePair<string, object?>> members => Value.NewObject(members.Select(one => Tuple.Create(one.Key, From(one.Value))).ToFSharp()),
            IDictionary members => From(members.Keys.Cast<object>().Select(key => KeyValuePair.Create(key.ToString() ?? "", members[key]))),
            IReadOnlySet<string> bits => Value.NewBits(bits.ToFSharp()),
            IEnumerable items => Value.NewArray(items.Cast<object?>().Select(From).ToFSharp()),
            System.Net.IPAddress or System.Net.IPNetwork or Uri or Guid => Value.NewString(value.ToString()!),
            _ => throw new ArgumentException($"A {value.GetType().Name} cannot be a YANG value.", nameof(value)),
        };
    }

    public static object To(Value value) => value switch
    {
        Value.String text => text.Item,
        Value.Integer number => number.Item,
        Value.Unsigned number => number.Item,
        Value.Decimal number => number.Item,
        Value.Boolean truth => truth.Item,
        Value.Binary octets => octets.Item,
        Value.Bits bits => bits.Item.ToHashSet(),
        Value.Identity identity => QualifiedName.Of(identity.Item),
        Value.Object members => members.Item.ToDictionary(one => one.Item1, one => To(one.Item2)),
        Value.Array items => items.Item.MapAll(To),
        Value.Json json => (object?)Json(json.Item) ?? "null",
        Value.Xml xml => Xml.Wrapped("content", xml.Item),
        _ => Empty.Value,
    };

    public static JsonNode? Json(string text) => JsonNode.Parse(text, documentOptions: new JsonDocumentOptions { MaxDepth = 100_000 });

    /// <summary>The value as a <typeparamref name="T"/>, if nothing is lost on the way; otherwise null.</summary>
    public static object? As<T>(object value)
    {
        Type wanted = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        if (value is T)
        {
            return value;
        }

        TypeCode code = wanted.IsEnum ? TypeCode.Object : Type.GetTypeCode(wanted);
        bool wantsInteger = code is >= TypeCode.SByte and <= TypeCode.UInt64;
        try
        {
            return value switch
            {
                decimal number when wantsInteger && !decimal.IsInteger(number) => null,
                long or ulong or decimal when code is >= TypeCode.SByte and <= TypeCode.Decimal => Convert.ChangeType(value, code, CultureInfo.InvariantCulture),
                QualifiedName name when wanted == typeof(string) => name.ToString(),
                _ => null,
            };
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    private static Value FromFloat(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? Value.NewDecimal(number) : Value.NewString(text);
}

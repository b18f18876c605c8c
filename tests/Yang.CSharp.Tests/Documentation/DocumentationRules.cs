using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace Yang.Tests;

/// <summary>Compares the public members of an assembly with its XML documentation, and lists what the documentation lacks.</summary>
internal sealed class DocumentationRules(Compilation compilation, XDocument documentation)
{
    private static readonly HashSet<string> ErrorCodes = [.. File.ReadLines(Support.InRepository("tests/approved/error-codes.txt")).Select(line => line.Split(' ')[0])];
    private readonly ILookup<string?, XElement> entries = documentation.Descendants("member").ToLookup(entry => entry.Attribute("name")?.Value);

    /// <summary>The public types and members that someone wrote, which leaves out accessors and what a record gets from the compiler.</summary>
    public static IEnumerable<ISymbol> PublicMembers(INamespaceOrTypeSymbol parent) => parent.GetMembers().SelectMany(member => member switch
    {
        INamespaceSymbol inner => PublicMembers(inner),
        { DeclaredAccessibility: not (Accessibility.Public or Accessibility.Protected) } or { IsImplicitlyDeclared: true } or IMethodSymbol { AssociatedSymbol: not null } => [],
        INamedTypeSymbol type => PublicMembers(type).Prepend(type),
        _ => [member],
    });

    public static IEnumerable<IParameterSymbol> ParametersOf(ISymbol member) => (member as IMethodSymbol)?.Parameters ?? (member as IPropertySymbol)?.Parameters ?? [];

    public IEnumerable<string> Faults(ISymbol member)
    {
        XElement entry = entries[member.GetDocumentationCommentId()].FirstOrDefault() ?? new("member");
        return MissingParts(member, entry).Concat(MissingExceptions(member, entry)).Concat(UnknownCodes(entry)).Distinct().Select(fault => $"{member}: {fault}");
    }

    private static bool HasText(XElement? element) => !string.IsNullOrWhiteSpace(element?.Value);

    private static IEnumerable<string> MissingParts(ISymbol member, XElement entry)
    {
        IEnumerable<string> Missing(string tag, IEnumerable<ISymbol> parts) => parts
            .Where(part => !entry.Elements(tag).Any(element => element.Attribute("name")?.Value == part.Name && HasText(element)))
            .Select(part => $"no <{tag}> for {part.Name}");

        // A plain Task is the result of an asynchronous method that returns nothing.
        bool hasResult = member is IMethodSymbol { ReturnsVoid: false, ReturnType: not INamedTypeSymbol { Name: "Task" or "ValueTask", Arity: 0 } } or IPropertySymbol { IsIndexer: true };
        return
        [
            .. entry.Element("summary")?.Value.TrimEnd().EndsWith('.') == true ? [] : new[] { "no <summary> that ends in a full stop" },
            .. Missing("typeparam", (member as IMethodSymbol)?.TypeParameters ?? (member as INamedTypeSymbol)?.TypeParameters ?? []),
            .. Missing("param", ParametersOf(member)),
            .. !hasResult || HasText(entry.Element("returns")) ? [] : new[] { "no <returns>" },
        ];
    }

    private static bool RefusesNull(IParameterSymbol parameter) =>
        parameter is { RefKind: not RefKind.Out, Type.IsReferenceType: true, NullableAnnotation: NullableAnnotation.NotAnnotated };

    /// <summary>In the text of a YangException, code in kebab case is an error code.</summary>
    private static IEnumerable<string> UnknownCodes(XElement entry) => Exceptions(entry, "Yang.YangException").Elements("c")
        .Select(code => code.Value).Where(code => Regex.IsMatch(code, "^[a-z]+(-[a-z]+)+$") && !ErrorCodes.Contains(code)).Select(code => $"{code} is not an error code");

    private static IEnumerable<XElement> Exceptions(XElement entry, string type) =>
        entry.Elements("exception").Where(element => element.Attribute("cref")?.Value == $"T:{type}" && HasText(element));

    private IEnumerable<string> MissingExceptions(ISymbol member, XElement entry)
    {
        const string nullArgument = "System.ArgumentNullException";

        // An abstract member has no body that could check its arguments.
        IEnumerable<IParameterSymbol> parameters = member.IsAbstract ? [] : ParametersOf(member);
        IEnumerable<string?> checkedForNull = Exceptions(entry, nullArgument).Elements("paramref").Select(one => one.Attribute("name")?.Value);
        IEnumerable<string> expected =
        [
            .. member is IPropertySymbol { SetMethod: not null, Type.IsReferenceType: true, NullableAnnotation: NullableAnnotation.NotAnnotated } ? new[] { nullArgument } : [],
            .. parameters.Where(one => one.Type.Name == nameof(CancellationToken)).Select(_ => "System.OperationCanceledException"),

            // Helpers also check values that a public member knows not to be null, so the signature decides on that exception.
            .. new ThrownExceptions(compilation, member).Find().Select(type => type.ToDisplayString().TrimEnd('?')).Where(type => type != nullArgument),
        ];
        return
        [
            .. parameters.Where(RefusesNull).Select(one => one.Name).Except(checkedForNull).Select(name => $"no <exception> for a null {name}"),
            .. expected.Where(type => !Exceptions(entry, type).Any()).Select(type => $"no <exception> for {type}"),
        ];
    }
}

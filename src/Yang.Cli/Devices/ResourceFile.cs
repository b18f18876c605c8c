using System.Text;
using System.Text.RegularExpressions;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Devices;

/// <summary>The file of an edit. It is the body of the resource, or a document that has the resource inside its ancestors, as <c>get</c> prints it.</summary>
internal sealed partial class ResourceFile(InputFile input, InstanceRoute route, DataModel model)
{
    /// <summary>Returns the valid node of the resource. If it <paramref name="isWhole"/>, it must have its mandatory nodes.</summary>
    public InstanceNode Resource(bool isWhole)
    {
        DocumentType type = isWhole ? DocumentType.Config : DocumentType.GetConfig;
        InstanceNode body = SyncArguments.ParseUnlessEmpty(input, model, new() { Type = type, Resource = route.Target is null ? null : route.ToResourceId() });
        if (route.Target is not null && !body.Validate(ValidationScope.Syntax, DocumentType.GetConfig).IsValid
            && SyncArguments.ParseUnlessEmpty(input, model, DocumentType.GetConfig) is var document && document.Find(route) is { } inside)
        {
            document.Validate().EnsureValid();
            if (document.Remove(route).Leaves().FirstOrDefault(leaf => !leaf.Schema.IsKey || leaf.Parent?.Route is { } entry && route.Split(leaf.Parent.Schema)?.UpTo.Equals(entry) != true) is { } outside)
            {
                Terminal.Note($"warning: {input.Name} has data outside the resource, such as {outside.Route}, which is not sent");
            }

            return inside;
        }

        return body.Validate().EnsureValid().Goto(route);
    }

    /// <summary>Returns the one child of the resource that the file holds.</summary>
    public InstanceNode Child()
    {
        static IEnumerable<InstanceNode> InstancesOf(InstanceNode member) => member.Schema.Kind is SchemaNodeKind.List or SchemaNodeKind.LeafList ? member : [member];
        if (route.Steps is [.., { Node.Kind: SchemaNodeKind.List or SchemaNodeKind.LeafList, Keys: [] }])
        {
            throw new CommandFailure("RESOURCE is a whole list; post an entry to the node that holds the list");
        }

        InstanceNode[] children = [.. Resource(isWhole: false).Where(member => !member.Schema.IsKey).SelectMany(InstancesOf)];
        return children is [var only] ? only : throw new YangException([new(ErrorCodes.InvalidChange, $"'{input.Name}' holds {children.Length} children of the resource, but post creates exactly one")]);
    }

    /// <summary>Returns the text of a YANG Patch. It is sent as UTF-8, so it must not declare another encoding.</summary>
    public string PatchText()
    {
        YangPatch.Parse(input.Content, input.Name);
        try
        {
            using var reader = new StreamReader(new MemoryStream(input.Content.ToArray()), new UTF8Encoding(false, throwOnInvalidBytes: true));
            return XmlDeclaration().Replace(reader.ReadToEnd(), "");
        }
        catch (DecoderFallbackException)
        {
            throw new YangException([new(ErrorCodes.BadEncoding, $"the patch in '{input.Name}' must be in UTF-8, or start with a byte order mark")]);
        }
    }

    [GeneratedRegex(@"\A\s*<\?xml\s[^>]*>")]
    private static partial Regex XmlDeclaration();
}

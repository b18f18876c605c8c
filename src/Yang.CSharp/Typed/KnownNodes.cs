using Microsoft.FSharp.Core;

namespace Yang.Typed;

/// <summary>The schema nodes that have generated types. A document may have others, of other branches or of other modules.</summary>
internal sealed class KnownNodes(DataModel model, IReadOnlyList<string> branches)
{
    private readonly Dictionary<SchemaNode, bool> answers = [];

    /// <summary>Returns the nodes of the code that a type belongs to, or null if the type does not name its model.</summary>
    public static KnownNodes? Of(Type type) => YangModelAttribute.Of(type) is { } code ? new(code.Model, code.Branches) : null;

    /// <summary>Returns the nodes of the code that a type belongs to, but only if the choice of branches leaves out data below the node.</summary>
    public static KnownNodes? IfPartial(Type type, Func<SchemaNode> node) =>
        YangModelAttribute.Of(type) is { Branches.Count: > 0 } && Of(type) is { } known && known.IsPartial(node()) ? known : null;

    /// <summary>Returns the schema path of the branch at a path in any notation.</summary>
    /// <exception cref="YangException">The path is malformed or does not fit the schema.</exception>
    public static string ParseBranch(DataModel model, string path) => Core.Branch.parse(model.Inner, path).OrThrow().SchemaPath;

    /// <summary>Returns whether a node has a type. The node may belong to another model.</summary>
    public bool Contains(SchemaNode node) => answers.TryGetValue(node, out bool known) ? known : answers[node] =
        (node.Model == model || node.Parent is null || model.FindSchemaNode(node.SchemaPath) is not null) && IsSelected(node);

    /// <summary>Returns whether the choice of branches leaves out any data below a node.</summary>
    public bool IsPartial(SchemaNode node) =>
        IsAboveBranch(node.SchemaPath) && node.DataChildren.Any(child => !IsSelected(child) || IsPartial(child));

    /// <summary>Replaces the known nodes at and below a node, and keeps the others.</summary>
    public InstanceNode Update(InstanceNode node, Core.Value content) =>
        node.At(Core.Branch.update(FuncConvert.FromFunc((Core.SchemaNode inner) => Contains(node.Model.Wrap(inner))), content, node.AtCurrentTime).OrThrow());

    /// <summary>Lists the topmost nodes below a node that have no type.</summary>
    public IEnumerable<InstanceNode> Others(InstanceNode node) => node.SelectMany(child => Contains(child.Schema) ? Others(child) : [child]);

    private bool IsAboveBranch(string path) => branches.Any(branch => branch.StartsWith($"{path.TrimEnd('/')}/", StringComparison.Ordinal));

    private bool IsSelected(SchemaNode node) => branches.Count == 0 || Core.Branch.includes(branches.ToFSharp(), node.Inner);
}

namespace Yang.CodeGen;

/// <summary>A type to generate. <see cref="Shapes"/> makes one for each distinct shape, and <see cref="Plan"/> gives it a home and a name.</summary>
internal abstract class Declaration(string doc)
{
    public string Doc => doc;

    public string Name { get; set; } = "";

    /// <summary>The type that it is declared in; null for the namespace.</summary>
    public Declaration? Home { get; set; }

    public Scope Scope { get; set; } = new([]);

    public List<Declaration> Nested { get; } = [];
}

/// <summary>The root, a container, an entry, a case, an input, an output or a notification.</summary>
internal sealed class RecordType(SchemaNode node, IReadOnlyList<Member> members, bool hasPath) : Declaration(Docs.Of(node))
{
    public SchemaNode Node => node;

    /// <summary>The schema paths of all the nodes that share the record; none for a case, which has no instance.</summary>
    public List<string> Places { get; } = [];

    /// <summary>Data nodes and choices, and also the operations and notifications, which only paths show.</summary>
    public IReadOnlyList<Member> Members => members;

    public IEnumerable<Member> Properties => members.Where(one => one.IsProperty);

    /// <summary>False inside an operation, a notification or a list without keys.</summary>
    public bool HasPath => hasPath;

    /// <summary>The members, with those of every case in place of a choice.</summary>
    public IEnumerable<Member> Flattened => members.SelectMany(one => one.Type?.Declared is ChoiceType choice ? choice.Cases.SelectMany(inner => inner.Flattened) : [one]);
}

internal sealed class ChoiceType(SchemaNode node, IReadOnlyList<RecordType> cases) : Declaration(Docs.Of(node))
{
    public IReadOnlyList<RecordType> Cases => cases;
}

/// <summary>An enumeration, bits or a union. That of a typedef is declared in the namespace.</summary>
internal abstract class LeafType(Statement? typedef, string? module, string kind) : Declaration(typedef?.Find("description")?.Argument ?? $"The values of {kind}.")
{
    public string? Typedef => typedef?.Argument;

    public string? Module => module;
}

internal sealed class EnumType(DataType type, Statement? typedef, string? module) : LeafType(typedef, module, type.Builtin == BuiltinType.Bits ? "a set of bits" : "an enumeration")
{
    public IReadOnlyList<NamedNumber> Items { get; } = type.Builtin == BuiltinType.Bits ? type.Bits : type.Enums;

    public bool IsBits => type.Builtin == BuiltinType.Bits;

    public bool IsFlags => IsBits && Items.Count <= 64;
}

internal sealed class UnionType(IReadOnlyList<(DataType Member, TypeUse Type)> cases, Statement? typedef, string? module) : LeafType(typedef, module, "a union")
{
    public IReadOnlyList<(DataType Member, TypeUse Type)> Cases => cases;

    public List<string> CaseNames { get; } = [];
}

/// <summary>The class with one module's identities.</summary>
internal sealed class IdentityClass(string module, IReadOnlyList<IdentityNames> identities) : Declaration($"The identities of the module {module}.")
{
    public string Module => module;

    public IReadOnlyList<IdentityNames> Identities => identities;
}

/// <summary>An identity's property and class, if it is enabled, and its interface, if it is a base.</summary>
internal sealed class IdentityNames(Identity identity)
{
    public Identity Identity => identity;

    public string? Property { get; set; }

    public string? Class { get; set; }

    public IdentityInterface? Interface { get; set; }
}

internal sealed class IdentityInterface(Identity identity) : Declaration($"An identity that is derived from {identity}.");

/// <summary>The C# type of a value and the codec for it. In both, <c>{0}</c> stands for <paramref name="Declared"/>, and in the codec <c>{1}</c> for the model's class.</summary>
internal sealed record TypeUse(string Type, string Codec, bool IsStruct = false, Declaration? Declared = null)
{
    public static TypeUse Of(RecordType record) => new("{0}", "Codec.Record<{0}>()", false, record);
}

/// <summary>A child in the schema. For an operation, <see cref="Type"/> is the input.</summary>
internal sealed class Member(SchemaNode node, TypeUse? type, bool isRequired)
{
    public SchemaNode Node => node;

    public TypeUse? Type => type;

    public TypeUse? Output { get; init; }

    public bool IsRequired => isRequired;

    public string Doc { get; } = Docs.Of(node);

    public string Name { get; set; } = "";

    public bool IsList => node.Kind is SchemaNodeKind.List or SchemaNodeKind.LeafList;

    public bool IsOperation => node.Kind is SchemaNodeKind.Rpc or SchemaNodeKind.Action;

    public bool IsProperty => !IsOperation && node.Kind != SchemaNodeKind.Notification;

    /// <summary>The node's module, if that is not its parent's.</summary>
    public string? ForeignModule => node.Module == node.Parent?.Module ? null : node.Module?.Name;
}

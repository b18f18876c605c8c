namespace Yang.CodeGen;

/// <summary>A type to generate. <see cref="TypeMapper"/> creates one for each distinct structure, and <see cref="Plan"/> names it and chooses its declaring type.</summary>
internal abstract class Declaration(string doc)
{
    public string Doc => doc;

    public string Name { get; set; } = "";

    /// <summary>The enclosing type, or null for a type that is declared directly in the namespace.</summary>
    public Declaration? DeclaringType { get; set; }

    public Scope Scope { get; set; } = new([]);

    public List<Declaration> Nested { get; } = [];
}

/// <summary>The record for the root, a container, a list entry, a case, an input, an output or a notification.</summary>
internal sealed class RecordType(SchemaNode node, IReadOnlyList<Member> members, bool hasPath) : Declaration(Docs.Of(node))
{
    public SchemaNode Node => node;

    /// <summary>The schema paths of all nodes that share the record. A case has none, since it does not appear in data.</summary>
    public List<string> SchemaPaths { get; } = [];

    /// <summary>The data nodes and choices, which become properties, and the operations and notifications, which appear only in typed paths.</summary>
    public IReadOnlyList<Member> Members => members;

    public IEnumerable<Member> Properties => members.Where(one => one.IsProperty);

    /// <summary>Whether the record gets a typed path. It gets none inside an operation, a notification or a list without keys.</summary>
    public bool HasPath => hasPath;

    /// <summary>The members, with each choice replaced by the members of all its cases.</summary>
    public IEnumerable<Member> Flattened => members.SelectMany(one => one.Type?.Declared is ChoiceType choice ? choice.Cases.SelectMany(inner => inner.Flattened) : [one]);
}

internal sealed class ChoiceType(SchemaNode node, IReadOnlyList<RecordType> cases) : Declaration(Docs.Of(node))
{
    public SchemaNode Node => node;

    public IReadOnlyList<RecordType> Cases => cases;
}

/// <summary>The type for an enumeration, bits or a union. If a typedef defines it, it is declared directly in the namespace.</summary>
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

internal sealed class UnionType(IReadOnlyList<(DataType Member, TypeReference Type)> cases, Statement? typedef, string? module) : LeafType(typedef, module, "a union")
{
    public IReadOnlyList<(DataType Member, TypeReference Type)> Cases => cases;

    public List<string> CaseNames { get; } = [];

    /// <summary>A leaf or leaf-list that has this type, whose values give the union its JSON form.</summary>
    public SchemaNode? Leaf { get; set; }
}

/// <summary>The class with one module's identities.</summary>
internal sealed class IdentityClass(string module, IReadOnlyList<IdentityNames> identities) : Declaration($"The identities of the module {module}.")
{
    public string Module => module;

    public IReadOnlyList<IdentityNames> Identities => identities;
}

/// <summary>The generated names for one identity: a property and a class if it is enabled, and an interface if it is a base.</summary>
internal sealed class IdentityNames(Identity identity)
{
    public Identity Identity => identity;

    public string? Property { get; set; }

    public string? Class { get; set; }

    public IdentityInterface? Interface { get; set; }

    /// <summary>The class for identities that are derived from this one and that the code does not know.</summary>
    public string? UnknownClass { get; set; }
}

internal sealed class IdentityInterface(Identity identity) : Declaration($"An identity that is derived from {identity}.");

/// <summary>Format strings for a value's C# type and codec. <c>{0}</c> stands for the name of <paramref name="Declared"/>, and <c>{1}</c> for the model's class.</summary>
internal sealed record TypeReference(string Type, string Codec, bool IsStruct = false, Declaration? Declared = null)
{
    public static TypeReference Of(RecordType record) => new("{0}", "Codec.Record<{0}>()", false, record);
}

/// <summary>A schema node as a member of its parent's record. For an operation, <see cref="Type"/> is the type of the input.</summary>
internal sealed class Member(SchemaNode node, TypeReference? type, bool isRequired)
{
    public SchemaNode Node => node;

    public TypeReference? Type => type;

    public TypeReference? Output { get; init; }

    public bool IsRequired => isRequired;

    public string Doc { get; } = Docs.Of(node);

    public string Name { get; set; } = "";

    public bool IsList => node.Kind is SchemaNodeKind.List or SchemaNodeKind.LeafList;

    public bool IsOperation => node.Kind is SchemaNodeKind.Rpc or SchemaNodeKind.Action;

    public bool IsProperty => !IsOperation && node.Kind != SchemaNodeKind.Notification;

    /// <summary>The node's module, if that is not its parent's.</summary>
    public string? ForeignModule => node.Module == node.Parent?.Module ? null : node.Module?.Name;
}

using Yang.Typed;

namespace Yang.CodeGen;

/// <summary>Maps schema nodes to C# types. Nodes with the same statement and structure, such as unchanged uses of a grouping, share one type.</summary>
internal sealed class TypeMapper(DataModel model, KnownNodes chosen, Func<Identity, IdentityInterface> interfaceOf)
{
    private readonly Dictionary<object, int> ids = [];
    private readonly Dictionary<(Statement?, string), Declaration> known = [];
    private readonly Dictionary<DataType, TypeReference> leafTypes = [];

    public RecordType Root() => Record(model.Schema, true);

    private RecordType Record(SchemaNode node, bool hasPath)
    {
        RecordType fresh = NewRecord(node, hasPath);
        RecordType record = Intern(node.Statement, StructuralKey(fresh), () => fresh);
        record.SchemaPaths.Add(node.SchemaPath);
        return record;
    }

    private RecordType NewRecord(SchemaNode node, bool hasPath) => new(node, [.. node.Children.Select(child => MemberOf(child, hasPath)).OfType<Member>()], hasPath);

    private string StructuralKey(RecordType record)
    {
        // An operation or notification is identified by its schema path, so neither its record nor those of its ancestors are shared.
        SchemaNode node = record.Node;
        bool isUnique = record.Members.Any(one => !one.IsProperty) || node.Kind is SchemaNodeKind.Input or SchemaNodeKind.Output or SchemaNodeKind.Notification;
        IEnumerable<string> parts = record.Members.Select(one => $"{one.Node.MemberName} {one.IsRequired} {IdOf(one.Type)} {IdOf(one.Doc)}");
        return $"{(isUnique ? node.SchemaPath : node.Name)} {chosen.IsPartial(node)} {node.Kind} {record.HasPath} {IdOf(node.Description)} {string.Join(' ', parts)}";
    }

    private Member? MemberOf(SchemaNode node, bool hasPath)
    {
        switch (node.Kind)
        {
            case var _ when !chosen.Contains(node):
                return null;
            case SchemaNodeKind.Leaf or SchemaNodeKind.LeafList:
                TypeReference type = TypeOf(node.Type!);
                (type.Declared as UnionType)?.Leaf ??= node;
                return new(node, type, IsRequired(node, node.IsMandatory));
            case SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml:
                return new(node, new("AnyData", "Codec.Any"), IsRequired(node, node.IsMandatory));
            case SchemaNodeKind.Container:
                RecordType container = Record(node, hasPath);
                return new(node, TypeReference.Of(container), IsRequired(node, !node.IsPresence && container.Members.Any(one => one.IsRequired)));
            case SchemaNodeKind.List:
                return new(node, TypeReference.Of(Record(node, hasPath && node.Keys.Count > 0)), IsRequired(node, node.IsMandatory));
            case SchemaNodeKind.Choice:
                List<RecordType> cases = [.. node.Children.Select(one => NewRecord(one, hasPath)).Where(one => one.Members.Count > 0)];
                ChoiceType choice = Intern(node.Statement, string.Join('|', cases.Select(StructuralKey)), () => new ChoiceType(node, cases));

                // The data may have a case that consists of nodes outside the chosen branches.
                bool isWhole = node.DescendantsAndSelf().All(chosen.Contains);
                return cases.Count == 0 ? null : new(node, new("{0}", "", false, choice), isWhole && IsRequired(node, node.IsMandatory));
            case SchemaNodeKind.Rpc or SchemaNodeKind.Action when hasPath:
                return new(node, Parameters(node, SchemaNodeKind.Input), false) { Output = Parameters(node, SchemaNodeKind.Output) };
            case SchemaNodeKind.Notification when hasPath:
                return new(node, TypeReference.Of(Record(node, false)), false);
            default:
                return null;
        }
    }

    private TypeReference? Parameters(SchemaNode operation, SchemaNodeKind side) =>
        operation.Children.FirstOrDefault(one => one.Kind == side) is { } node && Record(node, false) is { Members.Count: > 0 } record ? TypeReference.Of(record) : null;

    /// <summary>Returns whether every valid instance of the parent has the node, even in configuration. Top-level nodes are never required, so that a partial document can be built.</summary>
    private static bool IsRequired(SchemaNode node, bool isMandatory) => node.IsKey
        || node.Parent is { Kind: SchemaNodeKind.Case, Children.Count: 1 }
        || (isMandatory && node.Whens.Count == 0 && node.Status != NodeStatus.Obsolete && node.Parent is { Kind: not SchemaNodeKind.Root } parent && parent.IsConfig == node.IsConfig);

    private TypeReference TypeOf(DataType type) => leafTypes.TryGetValue(type, out TypeReference? found) ? found : leafTypes[type] = NewTypeOf(type);

    private TypeReference NewTypeOf(DataType type)
    {
        if (type.ReferencedType is { } target)
        {
            return TypeOf(target);
        }

        Statement? typedef = type.Statement?.Parent is { Keyword: "typedef" } named ? named : null;
        string? module = typedef is null ? null : model.ModuleOf(typedef)?.Main.Name;
        switch (type.Builtin)
        {
            case BuiltinType.Enumeration or BuiltinType.Bits:
                EnumType items = Intern(type.Statement, "", () => new EnumType(type, typedef, module));
                return items.IsFlags ? new("{0}", "Codec.Flags<{0}>()", true, items)
                    : items.IsBits ? new("YangList<{0}>", "Codec.Bits<{0}>()", false, items)
                    : new("{0}", "Codec.Enum<{0}>()", true, items);
            case BuiltinType.Union when type.Members.Count > 0:
                List<(DataType Member, TypeReference Type)> cases = [.. Codec.Alternatives(type).Select(one => (one, TypeOf(one)))];
                string structure = string.Join(' ', cases.Select(one => $"{one.Member.Name} {IdOf(one.Type)}"));
                return cases is [var only] ? only.Type : new("{0}", "Codec.Union<{0}>()", false, Intern(type.Statement, structure, () => new UnionType(cases, typedef, module)));
            case BuiltinType.Identityref when type.Bases is [var first, ..]:
                return new("{0}", "Codec.Identity<{0}>({1}.FindIdentity)", false, interfaceOf(first));
            case BuiltinType.Binary:
                return new("YangList<byte>", "Codec.Binary");
            case BuiltinType.Empty:
                return new("Empty", "Codec.Empty");
            default:
                return Keyword(type.Builtin) is { } keyword ? new(keyword, $"Codec.{type.Builtin}", true) : new("string", "Codec.String");
        }
    }

    private static string? Keyword(BuiltinType builtin) => builtin switch
    {
        BuiltinType.Int8 => "sbyte",
        BuiltinType.Int16 => "short",
        BuiltinType.Int32 => "int",
        BuiltinType.Int64 => "long",
        BuiltinType.UInt8 => "byte",
        BuiltinType.UInt16 => "ushort",
        BuiltinType.UInt32 => "uint",
        BuiltinType.UInt64 => "ulong",
        BuiltinType.Decimal64 => "decimal",
        BuiltinType.Boolean => "bool",
        _ => null,
    };

    private int IdOf(object? part) => part is null ? -1 : ids.TryAdd(part, ids.Count) ? ids.Count - 1 : ids[part];

    private T Intern<T>(Statement? statement, string structure, Func<T> make) where T : Declaration
    {
        (Statement?, string) key = (statement, $"{typeof(T).Name} {structure}");
        return (T)(known.TryGetValue(key, out Declaration? found) ? found : known[key] = make());
    }
}

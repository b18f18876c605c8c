using Yang.Typed;

namespace Yang.CodeGen;

/// <summary>Schema nodes to types. What one statement yields unchanged in several places, as a grouping does, is one type.</summary>
internal sealed class Shapes(DataModel model, Func<Identity, IdentityInterface> interfaceOf)
{
    private readonly Dictionary<object, int> numbers = [];
    private readonly Dictionary<(Statement?, string), Declaration> known = [];
    private readonly Dictionary<DataType, TypeUse> leafTypes = [];

    public RecordType Root() => Record(model.Schema, true);

    private RecordType Record(SchemaNode node, bool hasPath)
    {
        RecordType fresh = NewRecord(node, hasPath);
        RecordType record = Shared(node.Statement, ShapeOf(fresh), () => fresh);
        record.Places.Add(node.SchemaPath);
        return record;
    }

    private RecordType NewRecord(SchemaNode node, bool hasPath) => new(node, [.. node.Children.Select(child => MemberOf(child, hasPath)).OfType<Member>()], hasPath);

    private string ShapeOf(RecordType record)
    {
        // An operation or notification is told by its place, so neither it nor its ancestors are shared.
        SchemaNode node = record.Node;
        bool isUnique = record.Members.Any(one => !one.IsProperty) || node.Kind is SchemaNodeKind.Input or SchemaNodeKind.Output or SchemaNodeKind.Notification;
        IEnumerable<string> parts = record.Members.Select(one => $"{one.Node.MemberName} {one.IsRequired} {Number(one.Type)} {Number(one.Doc)}");
        return $"{(isUnique ? node.SchemaPath : node.Name)} {node.Kind} {record.HasPath} {Number(node.Description)} {string.Join(' ', parts)}";
    }

    private Member? MemberOf(SchemaNode node, bool hasPath)
    {
        switch (node.Kind)
        {
            case SchemaNodeKind.Leaf or SchemaNodeKind.LeafList:
                return new(node, TypeOf(node.Type!), IsRequired(node, node.IsMandatory));
            case SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml:
                return new(node, new("AnyData", "Codec.Any"), IsRequired(node, node.IsMandatory));
            case SchemaNodeKind.Container:
                RecordType container = Record(node, hasPath);
                return new(node, TypeUse.Of(container), IsRequired(node, !node.IsPresence && container.Members.Any(one => one.IsRequired)));
            case SchemaNodeKind.List:
                return new(node, TypeUse.Of(Record(node, hasPath && node.Keys.Count > 0)), IsRequired(node, node.IsMandatory));
            case SchemaNodeKind.Choice:
                List<RecordType> cases = [.. node.Children.Select(one => NewRecord(one, hasPath)).Where(one => one.Members.Count > 0)];
                ChoiceType choice = Shared(node.Statement, string.Join('|', cases.Select(ShapeOf)), () => new ChoiceType(node, cases));
                return cases.Count == 0 ? null : new(node, new("{0}", "", false, choice), IsRequired(node, node.IsMandatory));
            case SchemaNodeKind.Rpc or SchemaNodeKind.Action when hasPath:
                return new(node, Parameters(node, SchemaNodeKind.Input), false) { Output = Parameters(node, SchemaNodeKind.Output) };
            case SchemaNodeKind.Notification when hasPath:
                return new(node, TypeUse.Of(Record(node, false)), false);
            default:
                return null;
        }
    }

    private TypeUse? Parameters(SchemaNode operation, SchemaNodeKind side) =>
        operation.Children.FirstOrDefault(one => one.Kind == side) is { } node && Record(node, false) is { Members.Count: > 0 } record ? TypeUse.Of(record) : null;

    /// <summary>Whether every valid instance of the parent has the node, in configuration too. At the top none is, so that a part can be written.</summary>
    private static bool IsRequired(SchemaNode node, bool isMandatory) => node.IsKey
        || node.Parent is { Kind: SchemaNodeKind.Case, Children.Count: 1 }
        || (isMandatory && node.Whens.Count == 0 && node.Status != NodeStatus.Obsolete && node.Parent is { Kind: not SchemaNodeKind.Root } parent && parent.IsConfig == node.IsConfig);

    private TypeUse TypeOf(DataType type) => leafTypes.TryGetValue(type, out TypeUse? found) ? found : leafTypes[type] = NewTypeOf(type);

    private TypeUse NewTypeOf(DataType type)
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
                EnumType items = Shared(type.Statement, "", () => new EnumType(type, typedef, module));
                return items.IsFlags ? new("{0}", "Codec.Flags<{0}>()", true, items)
                    : items.IsBits ? new("YangList<{0}>", "Codec.Bits<{0}>()", false, items)
                    : new("{0}", "Codec.Enum<{0}>()", true, items);
            case BuiltinType.Union when type.Members.Count > 0:
                List<(DataType Member, TypeUse Type)> cases = [.. Codec.Alternatives(type).Select(one => (one, TypeOf(one)))];
                string shape = string.Join(' ', cases.Select(one => $"{one.Member.Name} {Number(one.Type)}"));
                return cases is [var only] ? only.Type : new("{0}", "Codec.Union<{0}>()", false, Shared(type.Statement, shape, () => new UnionType(cases, typedef, module)));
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

    private int Number(object? part) => part is null ? -1 : numbers.TryAdd(part, numbers.Count) ? numbers.Count - 1 : numbers[part];

    private T Shared<T>(Statement? statement, string shape, Func<T> make) where T : Declaration
    {
        (Statement?, string) key = (statement, $"{typeof(T).Name} {shape}");
        return (T)(known.TryGetValue(key, out Declaration? found) ? found : known[key] = make());
    }
}

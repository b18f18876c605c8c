using static Yang.CodeGen.SourceFile;

namespace Yang.CodeGen;

/// <summary>Writes the typed paths: a class for each container and entry, with a property for each member.</summary>
internal sealed class PathWriter(Plan plan, SourceFile code)
{
    /// <summary>Returns the name of each member's property in the record's typed path.</summary>
    public static IReadOnlyList<(Member Member, string Name)> Steps(Plan plan, RecordType record)
    {
        var scope = new Scope(record == plan.Root ? [plan.ModelClass, plan.PathsClass, "Root"] : [plan.ModelClass]);
        return [.. record.Flattened.OrderBy(one => one.ForeignModule is not null).Select(one => (one, scope.Reserve(Names.Pascal(one.Node.Name), one.ForeignModule)))];
    }

    /// <summary>Returns the keys of a list entry, in the order of the <c>key</c> statement.</summary>
    public static IEnumerable<Member> Keys(RecordType entry) => entry.Node.Keys.Select(key => entry.Members.First(one => one.Node == key));

    public static string Parameters(Plan plan, Member operation, Declaration? from) =>
        string.Join(", ", new[] { operation.Type, operation.Output }.Select(side => side is null ? "NoParameters" : plan.TypeName(side, from)));

    public void WriteRoot()
    {
        code.Summary("The typed paths of the top-level nodes. Each has properties for the paths of its children.");
        code.Block($"public static class {plan.PathsClass}", () =>
        {
            code.Summary("The whole document.");
            code.Line($"public static DataPath<{plan.DataClass}> Root => new({plan.ModelClass}.Instance, Codec.Record<{plan.DataClass}>());");
            Properties(plan.Root, "static ", "Root", null);
        });
    }

    public void Write(RecordType record)
    {
        string self = plan.Reference(record, record);
        bool isEntry = record.Node.Kind == SchemaNodeKind.List;
        code.Summary($"The path to {(isEntry ? "an entry of" : "the container")} {record.Node.Name}.");
        code.Block(
            $"public sealed class TypedPath(DataPath parent, {(isEntry ? "PathKey[] keys" : "string name")}) : DataPath<{self}>(parent, {(isEntry ? "keys" : "name")}, Codec.Record<{self}>())",
            () => Properties(record, "", "this", record));
        if (isEntry)
        {
            var scope = new Scope([]);
            var keys = Keys(record).Select(key => (Type: key.Type!, Name: Names.Escaped(scope.Reserve(Names.Camel(key.Name))))).ToList();
            code.Summary($"The path to the whole list {record.Node.Name}.");
            code.Block($"public sealed class ListPath(DataPath parent, string member) : DataPath<YangList<{self}>>(parent, member, Codec.List(Codec.Record<{self}>()))", () =>
            {
                code.Summary("The entry with these keys.");
                string parameters = string.Join(", ", keys.Select(key => $"{plan.TypeName(key.Type, record)} {key.Name}"));
                code.Line($"public TypedPath this[{parameters}] => new(this, [{string.Join(", ", keys.Select(key => $"{plan.CodecName(key.Type, record)}.Key({key.Name})"))}]);");
            });
        }
    }

    private void Properties(RecordType record, string modifier, string parent, Declaration? from)
    {
        foreach ((Member member, string name) in Steps(plan, record))
        {
            (string type, string? codec) = PathOf(member, from);
            code.Summary(member.Doc.Split("\n\n")[0]);
            code.Line($"public {modifier}{type} {name} => new({parent}, {Literal(member.Node.MemberName)}{(codec is null ? "" : $", {codec}")});");
        }
    }

    private (string Type, string? Codec) PathOf(Member member, Declaration? from)
    {
        if (member.IsOperation)
        {
            return ($"OperationPath<{Parameters(plan, member, from)}>", null);
        }

        (string type, string codec) = (plan.TypeName(member.Type!, from), plan.CodecName(member.Type!, from));
        return member.Type!.Declared is RecordType { HasPath: true } ? ($"{type}.{(member.IsList ? "ListPath" : "TypedPath")}", null)
            : member.IsList ? ($"DataPath<YangList<{type}>>", $"Codec.List({codec})")
            : ($"{(member.Type.IsStruct ? "ValuePath" : "DataPath")}<{type}>", codec);
    }
}

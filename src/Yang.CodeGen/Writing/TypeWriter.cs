using static Yang.CodeGen.SourceFile;

namespace Yang.CodeGen;

/// <summary>Writes a declaration and those nested in it.</summary>
internal sealed class TypeWriter(Plan plan, SourceFile code)
{
    public void Write(Declaration type)
    {
        bool isPartial = type is RecordType { Node: var node } && plan.Known.IsPartial(node);
        code.Summary(isPartial ? $"{type.Doc}\n\nThis record is partial: it has only the branches that were chosen for generation." : type.Doc);
        switch (type)
        {
            case RecordType record:
                Record(record, isPartial);
                break;
            case ChoiceType choice:
                Attributes(plan.FullName(choice), "Record", choice.Node);
                ClosedHierarchy(choice, $" : IYangRecord<{choice.Name}>", () => Choice(choice));
                break;
            case UnionType union:
                Attributes(plan.FullName(union), "Union", union.Leaf);
                ClosedHierarchy(union, $" : IYangUnion<{union.Name}>", () => Cases(union));
                break;
            case EnumType items:
                Enum(items);
                break;
            case IdentityClass identities:
                code.Block($"public static class {type.Name}", () => Identities(identities));
                break;
        }
    }

    /// <summary>Links a type to the model, and names its JSON converter.</summary>
    private void Attributes(string type, string converter, SchemaNode? place = null)
    {
        code.Line($"[global::{plan.Options.Namespace}.{plan.ModelClass}.Generated{(place is null ? "" : $"({Literal(place.SchemaPath)})")}]");
        code.Line($"[global::System.Text.Json.Serialization.JsonConverter(typeof(global::Yang.Typed.{converter}JsonConverter<{type}>))]");
    }

    private void Record(RecordType record, bool isPartial)
    {
        bool keepsOrigin = isPartial && record == plan.Root;
        string self = plan.Reference(record, record);
        string bases = record.DeclaringType is ChoiceType choice ? $"{plan.Reference(choice, choice)}, " : "";
        string marker = record.Node.Kind == SchemaNodeKind.Notification ? $", {plan.NotificationInterface}" : "";
        code.Lines(record.SchemaPaths.Select(place => $"[global::Yang.Typed.YangNode({Literal(place)})]"));
        Attributes(plan.FullName(record), "Record", record.Node.Kind == SchemaNodeKind.Case ? record.Node : null);
        code.Block($"public sealed record {record.Name} : {bases}IYangRecord<{record.Name}>{marker}", () =>
        {
            if (keepsOrigin)
            {
                code.Line("private global::Yang.Typed.DocumentOrigin origin;");
            }

            foreach (Member member in record.Properties)
            {
                code.Summary(member.Doc);
                string start = member.IsList && !member.IsRequired ? " = [];" : "";
                code.Line($"public {(member.IsRequired ? "required " : "")}{plan.TypeName(member, record)} {member.Name} {{ get; init; }}{start}");
            }

            if (record == plan.Root)
            {
                code.Summary("Converts the whole document that contains the node.");
                code.Line($"public static {self} FromInstance(InstanceNode node) => node.Top().To<{self}>();");
                code.Summary($"Creates a document with this content{(keepsOrigin ? ", and with the other branches of the document that it was read from" : ", which can be validated, encoded or sent")}.");
                string document = keepsOrigin ? $"origin.CreateDocument({plan.ModelClass}.Instance, type)" : $"{plan.ModelClass}.Instance.CreateEmpty(type)";
                code.Line($"public InstanceNode ToInstance(DocumentType type = DocumentType.Data) => {document}.UpdateFrom(this);");
            }

            code.BlankLine();
            code.Block($"static {self} IYangRecord<{self}>.Read(MemberReader members) => new()", close: "};", body: () =>
            {
                code.Lines(keepsOrigin ? ["origin = members.Origin,"] : []);
                record.Properties.ToList().ForEach(one => WriteReadExpression(one, record));
            });
            code.BlankLine();
            code.Block("void IYangRecord.Write(MemberWriter members)", () => code.Lines(record.Properties.Select(one => WriteStatementFor(one, record))));
            if (record.HasPath && record.Node.Kind is SchemaNodeKind.Container or SchemaNodeKind.List)
            {
                new PathWriter(plan, code).Write(record);
            }

            record.Nested.ForEach(Write);
        });
    }

    private void WriteReadExpression(Member member, RecordType record)
    {
        if (member.Type!.Declared is not ChoiceType choice)
        {
            string method = member.IsList ? "List" : member.IsRequired ? "Get" : member.Type.IsStruct ? "FindValue" : "Find";
            code.Line($"{member.Name} = members.{method}({Literal(member.Node.MemberName)}, {plan.CodecName(member.Type, record)}),");
            return;
        }

        ReadChoice($"{member.Name} = members.{(member.IsRequired ? "Get" : "Find")}", choice, record, ",");
    }

    private void ReadChoice(string start, ChoiceType choice, Declaration from, string end)
    {
        code.Line($"{start}Choice<{plan.Reference(choice, from)}>(");
        IEnumerable<string> cases = choice.Cases.Select(one =>
            $"members.Case<{plan.Reference(one, from)}>({string.Join(", ", one.Flattened.Select(inner => Literal(inner.Node.MemberName)))})");
        code.Indented(() => code.Lines(cases.Prepend(Literal(choice.Node.Name)).Select((line, index) => line + (index == choice.Cases.Count ? $"){end}" : ","))));
    }

    private void Choice(ChoiceType choice)
    {
        string self = plan.Reference(choice, choice);
        code.BlankLine();
        ReadChoice($"static {self} IYangRecord<{self}>.Read(MemberReader members) => members.Get", choice, choice, ";");
        code.BlankLine();
        code.Lines(["// Each case implements this method again.", "void IYangRecord.Write(MemberWriter members) { }"]);
    }

    private string WriteStatementFor(Member member, RecordType record) => member.Type!.Declared is ChoiceType
        ? $"members.AddCase((IYangRecord?){member.Name});"
        : $"members.Add{(member.IsList ? "List" : "")}({Literal(member.Node.MemberName)}, {member.Name}, {plan.CodecName(member.Type, record)});";

    /// <summary>Writes an abstract record that only its nested types can derive from.</summary>
    private void ClosedHierarchy(Declaration type, string bases, Action body) => code.Block($"public abstract record {type.Name}{bases}", () =>
    {
        code.Block($"private {type.Name}()", () => { });
        body();
        type.Nested.ForEach(Write);
    });

    private void Cases(UnionType union)
    {
        string self = plan.Reference(union, union);
        var cases = union.Cases.Zip(union.CaseNames, (one, name) => (Name: name, one.Member, Use: one.Type, Type: plan.TypeName(one.Type, union))).ToList();
        code.Usings.Add("System.Collections.Generic");
        code.BlankLine();
        code.Block(
            $"static IReadOnlyList<UnionCase<{self}>> IYangUnion<{self}>.Cases {{ get; }} =",
            () => code.Lines(cases.Select(one => $"{plan.CodecName(one.Use, union)}.AsCase<{self}, {one.Name}>(value => new(value), one => one.Value),")),
            "[",
            "];");

        // C# forbids a conversion from an interface, and a conversion from a type that two cases share would be ambiguous.
        foreach (var one in cases.Where(one => one.Use.Declared is not IdentityInterface && cases.Count(other => other.Type == one.Type) == 1))
        {
            code.Summary($"Converts a value to the case {one.Name}.");
            code.Line($"public static implicit operator {self}({one.Type} value) => new {one.Name}(value);");
        }

        foreach (var one in cases)
        {
            code.Summary($"A value of the type {one.Member}.");
            code.Line($"public sealed record {one.Name}({one.Type} Value) : {self};");
        }
    }

    private void Enum(EnumType type)
    {
        var scope = new Scope(type.IsFlags ? ["None"] : []);
        bool keepsPositions = type.Items.All(item => item.Number < 64);
        if (type.IsFlags)
        {
            code.Usings.Add("System");
            code.Line("[Flags]");
        }

        code.Block($"public enum {type.Name}{(type.IsFlags ? " : ulong" : type.IsBits ? " : uint" : "")}", () =>
        {
            if (type.IsFlags)
            {
                code.Summary("No bit is set.");
                code.Line("None = 0,");
            }

            foreach ((int index, NamedNumber item) in type.Items.Index())
            {
                code.Summary(string.IsNullOrWhiteSpace(item.Description) ? item.Name : item.Description);
                code.Line($"[YangName({Literal(item.Name)})]");
                string value = type.IsFlags ? $"1UL << {(keepsPositions ? item.Number : index)}" : FormattableString.Invariant($"{item.Number}");
                code.Line($"{scope.Reserve(Names.Pascal(item.Name))} = {value},");
            }
        });
    }

    private void Identities(IdentityClass identityClass)
    {
        foreach (IdentityNames one in identityClass.Identities.Where(one => one.Property is not null))
        {
            code.Summary(one.Identity.Statement.Find("description")?.Argument ?? $"The identity {one.Identity}.");
            code.Line($"public static {one.Class} {one.Property} {{ get; }} = new();");
        }

        foreach (IdentityNames one in identityClass.Identities)
        {
            List<string> bases = [.. one.Identity.Bases.Select(plan.InterfaceOf).Distinct().Select(inner => plan.Reference(inner, identityClass))];
            if (one.Interface is { } derived)
            {
                code.Summary(derived.Doc);
                Attributes(plan.FullName(derived), "Identity");
                code.Line($"public interface {derived.Name} : {string.Join(", ", bases.DefaultIfEmpty("IYangIdentity"))};");
                code.Summary($"An identity that is derived from {one.Identity} and that this code does not know, such as a vendor's.");
                Attributes($"{plan.FullName(identityClass)}.{one.UnknownClass}", "Identity");
                code.Line($"public sealed class {one.UnknownClass}(global::Yang.QualifiedName name) : global::Yang.Typed.UnknownIdentity(name), {derived.Name};");
            }

            if (one.Class is not null)
            {
                code.Summary($"The type of the identity {one.Identity}.");
                Attributes($"{plan.FullName(identityClass)}.{one.Class}", "Identity");
                code.Block(
                    $"public sealed class {one.Class} : {string.Join(", ", bases.Prepend("YangIdentity"))}",
                    () => code.Line($"internal {one.Class}() : base({Literal(identityClass.Module)}, {Literal(one.Identity.Name)}) {{ }}"));
            }
        }
    }
}

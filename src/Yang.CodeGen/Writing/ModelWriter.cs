using static Yang.CodeGen.SourceFile;

namespace Yang.CodeGen;

/// <summary>Writes the class that carries the model: its library data and the text of every module.</summary>
internal sealed class ModelWriter(Plan plan, SourceFile code)
{
    public void Write()
    {
        code.Usings.UnionWith(["System", "System.Collections.Generic", "System.Text"]);
        code.Summary("The model that this code was generated from.");
        code.Block($"public static class {plan.ModelClass}", () =>
        {
            Limits limits = plan.Options.Limits;
            string raised = limits == new Limits()
                ? ""
                : $", Limits = new() {{ Nesting = {limits.Nesting}, Chain = {limits.Chain}, SchemaNodes = {limits.SchemaNodes}, PatternSize = {limits.PatternSize}, Errors = {limits.Errors} }}";
            code.Line("private static readonly Lazy<DataModel> Loaded = new(() =>");
            code.Indented(() => code.Line($"DataModel.FromLibrary(Library(), null, new ModelOptions {{ Source = ModuleSource.FromTexts(Modules()), Lenient = true{raised} }}));"));
            code.BlankLine();
            code.Block("private static readonly Dictionary<QualifiedName, YangIdentity> Identities = ByName(", () => code.Lines(Identities()), "[", "]);");
            code.Summary("The model, which is compiled on first use.");
            code.Line("public static DataModel Instance => Loaded.Value;");
            code.Summary("Returns the generated identity with that name, or null if there is none.");
            code.Line("public static IYangIdentity? FindIdentity(QualifiedName name) => Identities.GetValueOrDefault(name);");
            code.BlankLine();
            code.Usings.Add("System.Linq");
            code.Line("private static Dictionary<QualifiedName, YangIdentity> ByName(YangIdentity[] all) => all.ToDictionary(one => one.QualifiedName);");
            code.BlankLine();
            code.Line("private static string Library() =>");
            code.Indented(() => Text(plan.Model.ToModulesState(), ";"));
            code.BlankLine();
            code.Block("private static string[] Modules() =>", () => Modules().ToList().ForEach(module => Text(module.ToYang(), ",")), "[", "];");
            code.BlankLine();
            code.Block("internal sealed class GeneratedAttribute(string? schemaPath = null) : global::Yang.Typed.YangModelAttribute(schemaPath)", Attribute);
        });
    }

    private static Statement WithoutProse(Statement statement) => statement.Prefix is not null
        ? statement
        : statement.WithSubstatements(statement.Substatements.Where(one => one is not { Prefix: null, Keyword: "description" or "reference" }).Select(WithoutProse));

    /// <summary>Returns every module and submodule. Prose is most of their text, so it is left out of those that define no node of the chosen branches.</summary>
    private IEnumerable<Statement> Modules()
    {
        IEnumerable<Statement> all = plan.Model.Modules.SelectMany(module => module.Submodules.Prepend(module)).Select(part => part.Statement).Distinct();
        if (!plan.Known.IsPartial(plan.Model.Schema))
        {
            return all;
        }

        HashSet<Statement?> used = [.. plan.ChosenNodes(plan.Model.Schema).Select(node => node.Statement).OfType<Statement>().Select(one => plan.Model.ModuleOf(one)?.Statement)];
        return all.Select(module => used.Contains(module) ? module : WithoutProse(module));
    }

    /// <summary>Writes the members of the attribute through which the library finds the model of a generated type.</summary>
    private void Attribute()
    {
        code.Line("public override DataModel Model => Instance;");
        code.BlankLine();
        code.Line($"public override IReadOnlyList<string> Branches {{ get; }} = [{string.Join(", ", plan.Branches.Select(Literal))}];");
        code.BlankLine();
        code.Line("public override IYangIdentity? FindIdentity(QualifiedName name) => Identities.GetValueOrDefault(name);");
        code.BlankLine();
        IEnumerable<string> arms =
            from identityClass in plan.TopLevel.OfType<IdentityClass>()
            from one in identityClass.Identities
            where one.UnknownClass is not null
            select $"{Literal(one.Identity.QualifiedName.ToString())} => new {identityClass.Name}.{one.UnknownClass}(name),";
        code.Block(
            "public override global::Yang.Typed.UnknownIdentity? CreateIdentity(QualifiedName baseName, QualifiedName name) => baseName.ToString() switch",
            () => code.Lines(arms.Append("_ => null,")),
            close: "};");
    }

    private IEnumerable<string> Identities() =>
        from identityClass in plan.TopLevel.OfType<IdentityClass>()
        from one in identityClass.Identities
        where one.Property is not null
        select $"{identityClass.Name}.{one.Property},";

    // The text is written as a UTF-8 literal, because an assembly's ordinary string literals may not exceed 16 MB in total.
    private void Text(string text, string end)
    {
        if (text.Any(c => c is not ('\n' or '\t') && IsInvisible(c)))
        {
            code.Line($"Encoding.UTF8.GetString({Literal(text)}u8){end}");
            return;
        }

        string quotes = "\"\"\"";
        while (text.Contains(quotes, StringComparison.Ordinal))
        {
            quotes += quotes;
        }

        code.Line($"Encoding.UTF8.GetString({quotes}");
        code.Indented(() => code.Lines([.. text.TrimEnd().Split('\n'), $"{quotes}u8){end}"]));
    }
}

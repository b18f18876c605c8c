namespace Yang.CodeGen;

/// <summary>Typed C# from a model. The same model and options always give the same files.</summary>
public static class CSharpGenerator
{
    /// <summary>The files, by name.</summary>
    /// <exception cref="ArgumentException">The namespace or the name is not one that the code could have.</exception>
    public static IReadOnlyList<GeneratedFile> Generate(DataModel model, GeneratorOptions options)
    {
        var plan = new Plan(model, options);
        IEnumerable<GeneratedFile> files =
        [
            .. plan.TopLevel.Select(type => SourceFile.Of(plan, type.Name, code => new TypeWriter(plan, code).Write(type))),
            SourceFile.Of(plan, plan.PathsClass, code => new PathWriter(plan, code).WriteRoot()),
            SourceFile.Of(plan, plan.ModelClass, code => new ModelWriter(plan, code).Write()),
            .. new OperationWriter(plan).Files(),
        ];
        return [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
    }
}

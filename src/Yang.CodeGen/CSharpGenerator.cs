namespace Yang.CodeGen;

/// <summary>Generates typed C# from a model. The same model and options always give the same files.</summary>
public static class CSharpGenerator
{
    /// <summary>Generates the records, paths, client and server interface for a model.</summary>
    /// <param name="model">The model, whose modules are embedded in the generated code.</param>
    /// <param name="options">The namespace and the names of the generated types.</param>
    /// <returns>The files, sorted by name.</returns>
    /// <exception cref="ArgumentException">The namespace or the name is not a C# identifier, or would hide a type that the generated code uses.</exception>
    /// <exception cref="YangException">A path in <see cref="GeneratorOptions.Only"/> is malformed or does not fit the schema (<c>invalid-route</c>).</exception>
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

namespace Yang.Cli.Input;

/// <summary>An input file with its parse options.</summary>
internal sealed record Document(InputFile File, ParseOptions Options)
{
    /// <summary>Parses the documents and merges them into one, in which a later value wins.</summary>
    /// <exception cref="YangException">At least one document is malformed. The exception holds the errors of all.</exception>
    public static InstanceNode ParseAndMerge(DataModel model, IReadOnlyList<Document> parts)
    {
        List<InstanceNode> roots = [];
        List<Diagnostic> errors = [];
        foreach (Document part in parts)
        {
            try
            {
                roots.Add(part.Parse(model));
            }
            catch (YangException malformed)
            {
                errors.AddRange(malformed.Diagnostics);
            }
        }

        return errors.Count > 0 ? throw new YangException(errors) : roots is [var only] ? only : model.MergeDocuments(roots);
    }

    /// <exception cref="YangException">The document is malformed.</exception>
    public InstanceNode Parse(DataModel model)
    {
        try
        {
            return model.Parse(File.Content, Options);
        }
        catch (YangException wrong) when (wrong.Code == "invalid-route")
        {
            throw new CommandFailure("the path of --resource or --ignore is invalid", wrong.Diagnostics);
        }
        finally
        {
            // The text is needed again only to find the lines of errors.
            MappedFile.Release(File.Content);
        }
    }
}

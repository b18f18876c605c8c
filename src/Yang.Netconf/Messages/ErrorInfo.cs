namespace Yang.Netconf;

/// <summary>Builds the <c>error-info</c> that RFC 6241 appendix A and RFC 7950 section 15 require.</summary>
internal static class ErrorInfo
{
    public static IEnumerable<XElement> Of(Diagnostic diagnostic, string tag)
    {
        // A diagnostic that a handler created may have a path but no BadElement.
        string? element = diagnostic.BadElement ?? ErrorPath.LastName(diagnostic.Path);
        return tag switch
        {
            _ when diagnostic.MissingChoice is { } choice => [new(Xmlns.Yang + "missing-choice", choice)],
            ErrorTags.MissingElement or ErrorTags.UnknownElement or ErrorTags.BadElement => [BadElement(element)],
            ErrorTags.MissingAttribute or ErrorTags.UnknownAttribute or ErrorTags.BadAttribute =>
                [new(Xmlns.Base + "bad-attribute", diagnostic.BadAttribute), BadElement(element)],
            _ => [],
        };
    }

    public static XElement BadElement(string? name) => new(Xmlns.Base + "bad-element", name);
}

namespace Yang;

/// <summary>The setting that a hint points to.</summary>
public enum RemedyKind
{
    /// <summary>Load the model leniently.</summary>
    Lenient,

    /// <summary>Tolerate the kinds of fault that the arguments name, such as <c>key-order</c>.</summary>
    Tolerate,

    /// <summary>Implement a module. The argument is its name, if that is known.</summary>
    ImplementModule,

    /// <summary>Load the model from YANG library data or a hello.</summary>
    UseLibrary,

    /// <summary>Add a folder to the search path for modules.</summary>
    ExtendSearchPath,

    /// <summary>Download a standard module. The argument is <c>name</c> or <c>name@revision</c>.</summary>
    FetchModule,

    /// <summary>Give the datastore that the document refers to.</summary>
    GiveDatastore,

    /// <summary>Generate a datastore together with a sample of an operation or notification.</summary>
    SampleDatastore,

    /// <summary>Read the document as one of the types that the arguments name, such as <c>get-config</c>.</summary>
    ChangeDocumentType,
}

/// <summary>A setting that would get around a fault. It is data, so that each program can name it as its own users know it.</summary>
public sealed class Remedy
{
    internal Remedy(Core.Remedy inner)
    {
        Kind = (RemedyKind)inner.Kind.Tag;
        Arguments = [.. inner.Arguments];
    }

    /// <summary>Gets the setting.</summary>
    public RemedyKind Kind { get; }

    /// <summary>Gets the values to give the setting. Their meaning depends on <see cref="Kind"/>.</summary>
    public IReadOnlyList<string> Arguments { get; }

    /// <summary>Names the setting as this library does.</summary>
    /// <returns>A phrase such as <c>ParseOptions.Tolerate = Tolerances.Spelling</c>.</returns>
    public override string ToString() => Kind switch
    {
        RemedyKind.Lenient => "ModelOptions.Lenient",
        RemedyKind.Tolerate => $"ParseOptions.Tolerate = {string.Join(" | ", MembersOf(nameof(Tolerances)))}",
        RemedyKind.ImplementModule => string.Concat(Arguments.Select(name => $"'{name}' in ")) + "DataModel.FromModules",
        RemedyKind.UseLibrary => "DataModel.FromLibrary",
        RemedyKind.ExtendSearchPath => "ModelOptions.Source",
        RemedyKind.FetchModule => $"download {Arguments[0]} from IANA's YANG registry into a folder on the search path",
        RemedyKind.GiveDatastore => "the argument 'datastore' of Validate",
        RemedyKind.SampleDatastore => "SampleOptions.WithDatastore",
        _ => string.Join(" or ", MembersOf(nameof(DocumentType))),
    };

    private IEnumerable<string> MembersOf(string enumName) =>
        Arguments.Select(name => $"{enumName}.{string.Concat(name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]))}");
}

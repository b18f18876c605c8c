using Microsoft.FSharp.Collections;

namespace Yang;

/// <summary>How a model is loaded.</summary>
public sealed record ModelOptions
{
    /// <summary>Where modules are looked for, after the search path.</summary>
    public ModuleSource? Source { get; init; }

    /// <summary>
    /// The only features of the modules named here, or, if each starts with <c>-</c>, the only ones that they lack.
    /// Any other module has each feature whose if-feature holds.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Features { get; init; }

    /// <summary>Whether faults that a model can work without are warnings. A model from library data or a hello then loads as far as it can.</summary>
    public bool Lenient { get; init; }

    /// <summary>The bounds on the modules, and on the model's documents.</summary>
    public Limits Limits { get; init => field = NotNull(value); } = new();

    /// <summary>The model's description; by default it gives the module-set id.</summary>
    public string? Description { get; init; }

    /// <summary>The clock that reading and editing take their timestamps from.</summary>
    public TimeProvider TimeProvider { get; init => field = NotNull(value); } = TimeProvider.System;

    internal Core.LoadOptions ToCore(IEnumerable<string>? searchPath, CancellationToken cancellationToken) => new(
        ModuleSource.Combine(ModuleSource.FromFolders(searchPath ?? []), Source ?? ModuleSource.Combine()).Inner,
        MapModule.OfSeq(Features?.Select(one => Tuple.Create(one.Key, one.Value.ToFSharp())) ?? []),
        Lenient,
        Limits.ToCore(),
        Description.ToOption(),
        cancellationToken);
}

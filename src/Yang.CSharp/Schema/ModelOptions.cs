using Microsoft.FSharp.Collections;

namespace Yang;

/// <summary>Options for loading a model.</summary>
public sealed record ModelOptions
{
    /// <summary>Gets folders in which modules are looked for, after those that are passed with the options. Unlike <see cref="Source"/>, they can be bound from configuration.</summary>
    /// <exception cref="ArgumentNullException">The value is null.</exception>
    public IReadOnlyList<string> SearchPath { get; init => field = NotNull(value); } = [];

    /// <summary>Gets a further source of modules, which comes after the search path, or null for none.</summary>
    public ModuleSource? Source { get; init; }

    /// <summary>Gets the enabled features by module name, or null to enable all.</summary>
    /// <remarks>
    /// A list names the only features that its module has or, if each name starts with <c>-</c>, the only ones that it lacks. A module that is not
    /// listed has every feature whose <c>if-feature</c> holds. An empty name is skipped, so that configuration, which drops empty lists, can turn all off.
    /// </remarks>
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Features { get; init; }

    /// <summary>
    /// Gets whether errors that leave the model usable are only warnings. A model from library data or a hello then also leaves out the modules that
    /// are missing or do not compile.
    /// </summary>
    public bool Lenient { get; init; }

    /// <summary>Gets the limits on the modules and on the model's documents.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public Limits Limits { get; init => field = NotNull(value); } = new();

    /// <summary>Gets the text for <see cref="DataModel.Description"/>, or null for one that gives the module-set id.</summary>
    public string? Description { get; init; }

    /// <summary>Gets the clock that supplies <see cref="InstanceNode.Timestamp"/> when documents are read and edited.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public TimeProvider TimeProvider { get; init => field = NotNull(value); } = TimeProvider.System;

    internal Core.LoadOptions ToCore(IEnumerable<string>? searchPath, CancellationToken cancellationToken) => new(
        ModuleSource.Combine(ModuleSource.FromFolders([.. searchPath ?? [], .. SearchPath]), Source ?? ModuleSource.Combine()).Inner,
        MapModule.OfSeq(Features?.Select(one => Tuple.Create(one.Key, one.Value.Where(name => name != "").ToFSharp())) ?? []),
        Lenient,
        Limits.ToCore(),
        Description.ToOption(),
        cancellationToken);
}

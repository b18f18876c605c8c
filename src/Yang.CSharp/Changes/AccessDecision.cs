namespace Yang;

/// <summary>The outcome of an access check, with the rule or default that decided it.</summary>
public sealed class AccessDecision
{
    private readonly Core.AccessDecision inner;

    internal AccessDecision(Core.AccessDecision inner) => this.inner = inner;

    /// <summary>Gets whether the request is permitted.</summary>
    public bool IsPermitted => inner.IsPermitted;

    /// <summary>Gets the name of the rule-list that has the matching rule, or null if a default decided.</summary>
    public string? RuleList => inner.Rule?.Value.Item1;

    /// <summary>Gets the name of the rule that matched, or null if a default decided.</summary>
    public string? Rule => inner.Rule?.Value.Item2;

    /// <summary>Gets an explanation of the decision for people.</summary>
    public string Reason => inner.Reason;

    /// <summary>Gets the instance identifier of the denied node, shortened to the part that the user may read, or null if no node was denied.</summary>
    public string? Path => inner.Path.OrNull();

    /// <summary>Throws unless the request is permitted.</summary>
    /// <exception cref="YangException">The request is denied (<c>access-denied</c>).</exception>
    public void EnsurePermitted() => Core.AccessControlModule.require(inner).OrThrow();

    /// <summary>Describes the decision.</summary>
    /// <returns>The value of <see cref="Reason"/>.</returns>
    public override string ToString() => Reason;
}

namespace Yang;

/// <summary>Whether a request is permitted, and what decided it.</summary>
public sealed class AccessDecision
{
    private readonly Core.AccessDecision inner;

    internal AccessDecision(Core.AccessDecision inner) => this.inner = inner;

    /// <summary>Whether the request is permitted.</summary>
    public bool IsPermitted => inner.IsPermitted;

    /// <summary>The name of the rule-list that has the matching rule; null if a default decided.</summary>
    public string? RuleList => inner.Rule?.Value.Item1;

    /// <summary>The name of the rule that matched; null if a default decided.</summary>
    public string? Rule => inner.Rule?.Value.Item2;

    /// <summary>The decision in words.</summary>
    public string Reason => inner.Reason;

    /// <summary>The instance identifier of the node that was refused, as far as the user may know it.</summary>
    public string? Path => inner.Path.OrNull();

    /// <summary>Returns if the request is permitted.</summary>
    /// <exception cref="YangException">It is not; the error is <c>access-denied</c>.</exception>
    public void EnsurePermitted() => Core.AccessControlModule.require(inner).OrThrow();

    /// <summary>The <see cref="Reason"/>.</summary>
    public override string ToString() => Reason;
}

namespace Yang;

/// <summary>The numbers that a <c>range</c> or <c>length</c> allows.</summary>
public sealed class Intervals
{
    private readonly Core.Intervals inner;

    /// <summary>Intervals of numbers with that many fraction digits.</summary>
    /// <exception cref="YangException">The parts are not disjoint and ascending.</exception>
    public Intervals(IEnumerable<(decimal Min, decimal Max)> parts, int fractionDigits = 0, string? errorMessage = null, string? errorAppTag = null) =>
        inner = Core.IntervalsModule.withError(
            errorMessage.ToOption(),
            errorAppTag.ToOption(),
            Core.IntervalsModule.create(fractionDigits, NotNull(parts).Select(one => one.ToTuple()).ToFSharp()).OrThrow());

    private Intervals(Core.Intervals inner) => this.inner = inner;

    /// <summary>The least and greatest number of each interval, ascending.</summary>
    public IReadOnlyList<(decimal Min, decimal Max)> Parts => inner.Parts.MapAll(one => one.ToValueTuple());

    /// <summary>The constraint's own error-message.</summary>
    public string? ErrorMessage => inner.ErrorMessage.OrNull();

    /// <summary>The constraint's own error-app-tag.</summary>
    public string? ErrorAppTag => inner.ErrorAppTag.OrNull();

    /// <summary>Whether the number is in one of the intervals.</summary>
    public bool Contains(decimal number) => inner.Contains(number);

    /// <summary>These intervals narrowed by a range such as <c>2..4 | 8..max</c>. An error text that is not given stays.</summary>
    /// <exception cref="YangException">The range is malformed, or wider.</exception>
    public Intervals Restrict(string range, string? errorMessage = null, string? errorAppTag = null) => new(Core.IntervalsModule.withError(
        (errorMessage ?? ErrorMessage).ToOption(), (errorAppTag ?? ErrorAppTag).ToOption(), Core.IntervalsModule.restrict(NotNull(range), inner).OrThrow()));

    /// <summary>The intervals as a <c>range</c> writes them.</summary>
    public override string ToString() => inner.ToString();

    internal static Intervals Of(Core.Intervals inner) => new(inner);
}

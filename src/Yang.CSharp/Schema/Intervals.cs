namespace Yang;

/// <summary>The set of numbers that a <c>range</c> or <c>length</c> restriction allows.</summary>
public sealed class Intervals
{
    private readonly Core.Intervals inner;

    /// <summary>Creates a set of intervals.</summary>
    /// <param name="parts">The inclusive bounds of each interval. There must be at least one, and they must be disjoint and ascending.</param>
    /// <param name="fractionDigits">The number of fraction digits, from 0 for integers to 18.</param>
    /// <param name="errorMessage">The <c>error-message</c> to report on a violation, or null for the standard message.</param>
    /// <param name="errorAppTag">The <c>error-app-tag</c> to report on a violation, or null for the standard tag.</param>
    /// <exception cref="ArgumentNullException"><paramref name="parts"/> is null.</exception>
    /// <exception cref="YangException">The parts or the fraction digits break these rules (<c>invalid-restriction</c>).</exception>
    public Intervals(IEnumerable<(decimal Min, decimal Max)> parts, int fractionDigits = 0, string? errorMessage = null, string? errorAppTag = null) =>
        inner = Core.IntervalsModule.withError(
            errorMessage.ToOption(),
            errorAppTag.ToOption(),
            Core.IntervalsModule.create(fractionDigits, NotNull(parts).Select(one => one.ToTuple()).ToFSharp()).OrThrow());

    private Intervals(Core.Intervals inner) => this.inner = inner;

    /// <summary>Gets the inclusive bounds of each interval, in ascending order.</summary>
    public IReadOnlyList<(decimal Min, decimal Max)> Parts => inner.Parts.MapAll(one => one.ToValueTuple());

    /// <summary>Gets the restriction's own <c>error-message</c>, or null if it has none.</summary>
    public string? ErrorMessage => inner.ErrorMessage.OrNull();

    /// <summary>Gets the restriction's own <c>error-app-tag</c>, or null if it has none.</summary>
    public string? ErrorAppTag => inner.ErrorAppTag.OrNull();

    /// <summary>Tests whether a number is allowed.</summary>
    /// <param name="number">The value or length to test.</param>
    /// <returns>True if the number lies in one of the intervals.</returns>
    public bool Contains(decimal number) => inner.Contains(number);

    /// <summary>Narrows the intervals, as a <c>range</c> statement in a derived type does.</summary>
    /// <param name="range">The argument of a <c>range</c> or <c>length</c> statement, such as <c>2..4 | 8..max</c>.</param>
    /// <param name="errorMessage">The new <c>error-message</c>, or null to keep the current one.</param>
    /// <param name="errorAppTag">The new <c>error-app-tag</c>, or null to keep the current one.</param>
    /// <returns>The narrowed intervals.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="range"/> is null.</exception>
    /// <exception cref="YangException">The range is malformed, or allows a number that these intervals do not (<c>invalid-restriction</c>).</exception>
    public Intervals Restrict(string range, string? errorMessage = null, string? errorAppTag = null) => new(Core.IntervalsModule.withError(
        (errorMessage ?? ErrorMessage).ToOption(), (errorAppTag ?? ErrorAppTag).ToOption(), Core.IntervalsModule.restrict(NotNull(range), inner).OrThrow()));

    /// <summary>Formats the intervals.</summary>
    /// <returns>The argument of an equivalent <c>range</c> statement.</returns>
    public override string ToString() => inner.ToString();

    internal static Intervals Of(Core.Intervals inner) => new(inner);
}

using System.Diagnostics.CodeAnalysis;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Yang.Interop;

/// <summary>Converts F# options, lists and results to the nulls, lists and exceptions of C#.</summary>
internal static class Bridge
{
    public static T? OrNull<T>(this FSharpOption<T>? option) where T : class => option?.Value;

    public static TResult? Map<T, TResult>(this FSharpOption<T>? option, Func<T, TResult> convert) where TResult : class =>
        option is null ? null : convert(option.Value);

    public static FSharpOption<T>? ToOption<T>(this T? value) where T : class => value is null ? null : FSharpOption<T>.Some(value);

    public static FSharpList<T> ToFSharp<T>(this IEnumerable<T> items) => ListModule.OfSeq(items);

    public static IReadOnlyList<TResult> MapAll<T, TResult>(this IEnumerable<T> items, Func<T, TResult> convert) => [.. items.Select(convert)];

    public static T OrThrow<T>(this FSharpResult<T, FSharpList<Core.Diagnostic>> result) =>
        result.IsOk ? result.ResultValue : throw new YangException(Diagnostic.All(result.ErrorValue));

    /// <summary>Calls a core function, and turns its DiagnosticException into a YangException.</summary>
    public static T TranslateExceptions<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Core.DiagnosticException failure)
        {
            throw new YangException(Diagnostic.All(failure.Diagnostics));
        }
    }

    public static bool Try<T, TResult>(
        this FSharpResult<T, FSharpList<Core.Diagnostic>> result, Func<T, TResult> convert, [NotNullWhen(true)] out TResult? value)
        where TResult : class
    {
        value = result.IsOk ? convert(result.ResultValue) : null;
        return value is not null;
    }

    public static IReadOnlyList<Diagnostic> Errors<T>(this FSharpResult<T, FSharpList<Core.Diagnostic>> result) =>
        result.IsOk ? [] : Diagnostic.All(result.ErrorValue);
}

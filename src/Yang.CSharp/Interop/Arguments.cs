using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Yang.Interop;

/// <summary>Argument checks that fit inside an expression.</summary>
internal static class Arguments
{
    /// <exception cref="ArgumentNullException">The argument is null.</exception>
    public static T NotNull<T>([NotNull] T? argument, [CallerArgumentExpression(nameof(argument))] string? name = null) where T : class =>
        argument ?? throw new ArgumentNullException(name);

    /// <summary>Returns the items, after checking that neither the sequence nor any item is null.</summary>
    public static T[] NoNulls<T>([NotNull] IEnumerable<T>? items, [CallerArgumentExpression(nameof(items))] string? name = null) where T : class =>
        [.. NotNull(items, name).Select(item => item ?? throw new ArgumentNullException(name, "The sequence contains null."))];
}

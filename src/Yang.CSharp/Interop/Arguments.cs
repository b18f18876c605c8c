using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Yang.Interop;

/// <summary>Argument checks that fit inside an expression.</summary>
internal static class Arguments
{
    /// <exception cref="ArgumentNullException">The argument is null.</exception>
    public static T NotNull<T>([NotNull] T? argument, [CallerArgumentExpression(nameof(argument))] string? name = null) where T : class =>
        argument ?? throw new ArgumentNullException(name);
}

using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Yang.Interop;

/// <summary>The null check of a public member whose body is one expression.</summary>
internal static class Arguments
{
    /// <exception cref="ArgumentNullException">The argument is null.</exception>
    public static T NotNull<T>([NotNull] T? argument, [CallerArgumentExpression(nameof(argument))] string? name = null) where T : class =>
        argument ?? throw new ArgumentNullException(name);
}

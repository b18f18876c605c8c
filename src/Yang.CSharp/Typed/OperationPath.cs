namespace Yang.Typed;

/// <summary>The path to an rpc, or to the action of one data node.</summary>
/// <typeparam name="TInput">The generated record of the input, or <see cref="NoParameters"/>.</typeparam>
/// <typeparam name="TOutput">The generated record of the output, or <see cref="NoParameters"/>.</typeparam>
/// <param name="parent">The path to the root for an rpc, or to the node that an action is invoked on.</param>
/// <param name="name">The RFC 7951 member name of the operation.</param>
/// <exception cref="ArgumentNullException"><paramref name="parent"/> or <paramref name="name"/> is null.</exception>
public sealed class OperationPath<TInput, TOutput>(DataPath parent, string name)
    where TInput : class, IYangRecord<TInput>
    where TOutput : class, IYangRecord<TOutput>
{
    /// <summary>Gets the path to the input, in a document of type <see cref="DocumentType.Rpc"/>.</summary>
    public DataPath<TInput> Input { get; } = new(parent, name, Codec.Record<TInput>());

    /// <summary>Gets the path to the output, in a document of type <see cref="DocumentType.Reply"/>.</summary>
    public DataPath<TOutput> Output { get; } = new(parent, name, Codec.Record<TOutput>());

    /// <summary>Formats the path as a RESTCONF resource identifier.</summary>
    /// <returns>A text such as <c>/m:ports/port=1/reset</c>.</returns>
    public override string ToString() => Input.ToString();
}

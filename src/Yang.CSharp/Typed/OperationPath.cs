namespace Yang.Typed;

/// <summary>The way to an rpc, or to the action of one node.</summary>
public sealed class OperationPath<TInput, TOutput>(DataPath parent, string name)
    where TInput : class, IYangRecord<TInput>
    where TOutput : class, IYangRecord<TOutput>
{
    /// <summary>The input, in a document of type <see cref="DocumentType.Rpc"/>.</summary>
    public DataPath<TInput> Input { get; } = new(parent, name, Codec.Record<TInput>());

    /// <summary>The output, in a document of type <see cref="DocumentType.Reply"/>.</summary>
    public DataPath<TOutput> Output { get; } = new(parent, name, Codec.Record<TOutput>());

    /// <summary>The RESTCONF resource identifier.</summary>
    public override string ToString() => Input.ToString();
}

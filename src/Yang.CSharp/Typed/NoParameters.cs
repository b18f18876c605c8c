namespace Yang.Typed;

/// <summary>The record for an operation's input or output that has no parameters.</summary>
public sealed record NoParameters : IYangRecord<NoParameters>
{
    static NoParameters IYangRecord<NoParameters>.Read(MemberReader members) => new();

    void IYangRecord.Write(MemberWriter members)
    {
    }
}

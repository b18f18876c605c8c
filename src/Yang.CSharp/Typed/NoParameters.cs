namespace Yang.Typed;

/// <summary>The input or output of an operation that has none.</summary>
public sealed record NoParameters : IYangRecord<NoParameters>
{
    static NoParameters IYangRecord<NoParameters>.Read(MemberReader members) => new();

    void IYangRecord.Write(MemberWriter members)
    {
    }
}

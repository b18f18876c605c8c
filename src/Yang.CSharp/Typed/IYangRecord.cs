namespace Yang.Typed;

/// <summary>A generated record: a container, an entry, a case, an input, an output or a notification.</summary>
public interface IYangRecord
{
    /// <summary>Gives the record's members.</summary>
    void Write(MemberWriter members);
}

/// <summary>A generated record that can be read from an instance.</summary>
public interface IYangRecord<TSelf> : IYangRecord where TSelf : class, IYangRecord<TSelf>
{
    /// <summary>The record with these members.</summary>
    static abstract TSelf Read(MemberReader members);
}

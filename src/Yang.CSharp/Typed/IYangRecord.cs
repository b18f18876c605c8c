namespace Yang.Typed;

/// <summary>A generated record for a container, list entry, case, input, output or notification.</summary>
public interface IYangRecord
{
    /// <summary>Writes the record's members.</summary>
    /// <param name="members">The writer that collects them.</param>
    /// <exception cref="ArgumentNullException"><paramref name="members"/> is null.</exception>
    void Write(MemberWriter members);
}

/// <summary>A generated record that can be read from a data node.</summary>
/// <typeparam name="TSelf">The record itself.</typeparam>
public interface IYangRecord<TSelf> : IYangRecord where TSelf : class, IYangRecord<TSelf>
{
    /// <summary>Creates a record from the members of a node.</summary>
    /// <param name="members">The reader that supplies them.</param>
    /// <returns>The new record.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="members"/> is null.</exception>
    static abstract TSelf Read(MemberReader members);
}

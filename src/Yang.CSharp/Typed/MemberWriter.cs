using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>Collects the members of a generated record as the content of a data node.</summary>
public sealed class MemberWriter
{
    private readonly List<Tuple<string, Value>> members = [];

    // If this list is given, it collects the name of every member of the record, including those that are null.
    private readonly List<string>? names;

    private MemberWriter(List<string>? names) => this.names = names;

    /// <summary>Adds a member.</summary>
    /// <typeparam name="T">The C# type of the member.</typeparam>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="value">The content, or null to omit the member.</param>
    /// <param name="codec">The codec for the member's content.</param>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="codec"/> is null.</exception>
    public void Add<T>(string name, T? value, Codec<T> codec)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(codec);
        names?.Add(name);
        if (value is not null)
        {
            members.Add(new(name, codec.Write(value)));
        }
    }

    /// <summary>Adds an optional member of a value type.</summary>
    /// <typeparam name="T">The C# type of the member.</typeparam>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="value">The content, or null to omit the member.</param>
    /// <param name="codec">The codec for the member's content.</param>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="codec"/> is null.</exception>
    public void Add<T>(string name, T? value, Codec<T> codec) where T : struct
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(codec);
        names?.Add(name);
        if (value is { } given)
        {
            members.Add(new(name, codec.Write(given)));
        }
    }

    /// <summary>Adds a list or leaf-list.</summary>
    /// <typeparam name="T">The C# type of an entry.</typeparam>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="entries">The entries in order. If this is null or empty, the member is omitted.</param>
    /// <param name="entry">The codec for one entry.</param>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> or <paramref name="entry"/> is null.</exception>
    public void AddList<T>(string name, YangList<T>? entries, Codec<T> entry) =>
        Add(NotNull(name), entries is { Count: > 0 } ? entries : null, Codec.List(NotNull(entry)));

    /// <summary>Adds the members of the selected case of a choice.</summary>
    /// <param name="chosen">The record of the case, or null if no case is selected.</param>
    public void AddCase(IYangRecord? chosen) => chosen?.Write(this);

    internal static Value ToValue(IYangRecord record, List<string>? names = null)
    {
        var writer = new MemberWriter(names);
        record.Write(writer);
        return Value.NewObject(writer.members.ToFSharp());
    }
}

using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>Takes a generated record's members, by their JSON names. What is null, and a list without entries, is left out.</summary>
public sealed class MemberWriter
{
    private readonly List<Tuple<string, Value>> members = [];

    // Gets the name of every member that the record has, set or not.
    private readonly List<string>? names;

    private MemberWriter(List<string>? names) => this.names = names;

    /// <summary>Adds a member.</summary>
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

    /// <summary>Adds a member of a value type.</summary>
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
    public void AddList<T>(string name, YangList<T>? entries, Codec<T> entry) =>
        Add(NotNull(name), entries is { Count: > 0 } ? entries : null, Codec.List(NotNull(entry)));

    /// <summary>Adds the members of a case.</summary>
    public void AddCase(IYangRecord? chosen) => chosen?.Write(this);

    internal static Value ToValue(IYangRecord record, List<string>? names = null)
    {
        var writer = new MemberWriter(names);
        record.Write(writer);
        return Value.NewObject(writer.members.ToFSharp());
    }
}

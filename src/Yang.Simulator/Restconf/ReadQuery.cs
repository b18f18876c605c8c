using System.Globalization;

namespace Yang.Simulator;

/// <summary>The query parameters of a GET of data (RFC 8040 section 4.8).</summary>
internal sealed record ReadQuery(ContentType Content, int? Depth, string? Fields, WithDefaults? Defaults)
{
    public static ReadQuery Of(Exchange exchange)
    {
        exchange.AllowParameters("content", "depth", "fields", "with-defaults");
        return new(
            exchange["content"] switch
            {
                null or "all" => ContentType.All,
                "config" => ContentType.Config,
                "nonconfig" => ContentType.State,
                var other => throw Refusal.Invalid($"content must be config, nonconfig or all, not '{other}'"),
            },
            exchange["depth"] is not { } text || text == "unbounded" ? null
                : ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ushort depth) && depth > 0 ? depth
                : throw Refusal.Invalid($"depth must be unbounded or a number from 1 to 65535, not '{text}'"),
            exchange["fields"],
            exchange["with-defaults"] is not { } word ? null
                : Xmlns.ParseKeyword<WithDefaults>(word) ?? throw Refusal.Invalid($"with-defaults must be report-all, report-all-tagged, trim or explicit, not '{word}'"));
    }

    /// <summary>Splits a <c>fields</c> expression at the semicolons outside its parentheses.</summary>
    public static IEnumerable<string> Alternatives(string fields)
    {
        (int depth, int start) = (0, 0);
        for (int index = 0; index < fields.Length; index++)
        {
            depth += fields[index] switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth == 0 && fields[index] == ';')
            {
                yield return fields[start..index];
                start = index + 1;
            }
        }

        yield return fields[start..];
    }

    /// <summary>Applies <c>content</c>, <c>fields</c> and <c>depth</c>. It is null if the node itself is not of the content that is wanted.</summary>
    public InstanceNode? Select(InstanceNode node)
    {
        bool isInterior = node.Schema.Kind is SchemaNodeKind.Root or SchemaNodeKind.Container or SchemaNodeKind.List;
        bool isConfig = node.Schema.IsConfig || node.Schema.Kind == SchemaNodeKind.Root;
        if (Content == ContentType.Config ? !isConfig : Content == ContentType.State && isConfig && !isInterior)
        {
            return null;
        }

        node = node.FilterContent(Content);
        return Fields is not null ? node.FilterFields(Fields, Depth) : Depth is { } levels ? node.FilterDepth(levels) : node;
    }
}

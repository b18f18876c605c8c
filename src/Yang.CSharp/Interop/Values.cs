using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Value = Yang.Core.Value;

namespace Yang.Interop;

/// <summary>Converts between .NET objects and the core's plain values.</summary>
internal static class Values
{
    /// <exception cref="ArgumentNullException">The value is null, which no node can hold.</exception>
    public static Value From(object? value) => FromNullable(value ?? throw new ArgumentNullException(nameof(value)));

    /// <summary>
    /// The value for a node. XML for anydata is its content, so the node's own element, which
    /// <see cref="InstanceNode.ToXElement"/> has marked, goes inside the envelope that tells the two apart.
    /// </summary>
    public static Value For(SchemaNode? target, object? value) =>
        value is XElement element && target?.Kind is SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml
        && element.Annotation<SchemaNode>()?.DataPath == target.DataPath
            ? From(Xml.Wrap(Xml.DataEnvelope, Xml.OuterXml(element)))
            : From(value);

    /// <summary>Converts JSON, in which a null JsonNode stands for JSON's null.</summary>
    public static Value From(JsonNode? json) => FromNullable(json);

    /// <summary>Converts a value in which null stands for JSON's null. That is valid in anyxml and in <c>[null]</c>; validation reports it elsewhere.</summary>
    public static Value FromNullable(object? value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value switch
        {
            null => Value.NewJson("null"),
            string or byte[] => Core.ValueModule.ofObject(value),
            Empty => Value.Empty,
            QualifiedName name => Value.NewIdentity(name.ToCore()),
            Identity identity => Value.NewIdentity(identity.QualifiedName.ToCore()),
            _ when Typed.GeneratedValues.From(value) is { } generated => generated,
            InstanceRoute route => Value.NewString(route.ToInstanceId()),
            InstanceNode node => Core.InstanceModule.stored(node.Inner),
            JsonNode json => Value.NewJson(json.ToJsonString()),
            JsonElement json => Value.NewJson(json.GetRawText()),
            XElement wrapper when wrapper.Annotation<Value.Xml>() is not null => Value.NewXml(Xml.InnerXml(wrapper)),
            XElement element => From(new[] { element }),
            IEnumerable<XElement> elements => Value.NewXml(string.Concat(elements.Select(Xml.OuterXml))),
            IEnumerable<KeyValuePair<string, object?>> members => Value.NewObject(members.Select(one => Tuple.Create(one.Key, FromNullable(one.Value))).ToFSharp()),
            IDictionary members => From(members.Keys.Cast<object>().Select(key => KeyValuePair.Create(key.ToString() ?? "", members[key]))),
            IReadOnlySet<string> bits => Value.NewBits(bits.ToFSharp()),
            IEnumerable items => Value.NewArray(items.Cast<object?>().Select(FromNullable).ToFSharp()),
            _ => Core.ValueModule.ofObject(value),
        };
    }

    public static object To(Value value) => value switch
    {
        Value.String text => text.Item,
        Value.Integer number => number.Item,
        Value.Unsigned number => number.Item,
        Value.Decimal number => number.Item,
        Value.Boolean boolean => boolean.Item,
        Value.Binary octets => octets.Item,
        Value.Bits bits => bits.Item.ToHashSet(),
        Value.Identity identity => QualifiedName.Of(identity.Item),
        Value.Object members => ToDictionary(members),
        Value.Array items => items.Item.MapAll(To),
        Value.Json json => (object?)Json(json.Item) ?? "null",
        Value.Xml xml => WrapXml(xml),
        _ => Empty.Value,
    };

    /// <summary>Options for JSON whose depth the core has already checked.</summary>
    public static JsonDocumentOptions AnyDepth => new() { MaxDepth = 100_000 };

    public static JsonNode? Json(string text) => JsonNode.Parse(text, documentOptions: AnyDepth);

    /// <summary>Converts the value to <typeparamref name="T"/>, or returns null if the conversion would lose information.</summary>
    public static object? As<T>(Value value) => To(value) is T own ? own : Core.ValueModule.tryAs<T>(value) is { } converted ? converted.Value : null;

    /// <summary>Wraps XML content in an element. An annotation marks the wrapper, so that <see cref="FromNullable"/> can remove it again.</summary>
    private static XElement WrapXml(Value.Xml xml)
    {
        XElement wrapper = Xml.Wrap("content", xml.Item);
        wrapper.AddAnnotation(xml);
        return wrapper;
    }

    private static Dictionary<string, object> ToDictionary(Value.Object members)
    {
        // A member that the schema lacks may occur twice, and may be JSON's null, which must not become the string "null".
        Dictionary<string, object> all = [];
        foreach ((string name, Value value) in members.Item)
        {
            all[name] = value is Value.Json { Item: "null" } ? JsonElement.Parse("null") : To(value);
        }

        return all;
    }
}

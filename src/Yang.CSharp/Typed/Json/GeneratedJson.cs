using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>Reads and writes the RFC 7951 value of a generated record or union, as the content of a node that has its type.</summary>
internal static class GeneratedJson
{
    private static readonly ConditionalWeakTable<DataModel, ConcurrentDictionary<Type, SchemaNode[]>> Places = [];

    /// <exception cref="JsonException">The value has content that JSON cannot carry.</exception>
    public static void Write(Utf8JsonWriter writer, Type type, Value content, JsonSerializerOptions options)
    {
        try
        {
            // Every place that shares the type encodes it alike.
            Create(PlacesOf(type, options)[0], content).ToJsonNode()!.WriteTo(writer);
        }
        catch (YangException failure)
        {
            throw new JsonException(failure.Message, failure);
        }
    }

    /// <summary>Reads a value that is valid in one of the places that share the type.</summary>
    /// <exception cref="JsonException">The value is invalid, or has content that the type cannot hold.</exception>
    public static T Read<T>(ref Utf8JsonReader reader, JsonSerializerOptions options, Func<InstanceNode, T> convert)
    {
        Value json = Value.NewJson(Normalize(ref reader));
        YangException? first = null;
        foreach (SchemaNode place in PlacesOf(typeof(T), options))
        {
            try
            {
                InstanceNode node = Create(place, json);
                RefuseLosses(node, place, typeof(T));
                return convert(node);
            }
            catch (YangException failure)
            {
                first ??= failure;
            }
        }

        throw new JsonException(first!.Message, first);
    }

    /// <summary>Returns the model that the options give, or else the one that the type was generated from.</summary>
    public static DataModel ModelOf(Type type, JsonSerializerOptions options) =>
        options.Converters.OfType<GeneratedJsonModel>().FirstOrDefault()?.Model ?? YangModelAttribute.Require(type).Model;

    /// <summary>Reads a value as strict JSON. The options may allow comments and trailing commas, which the model's reader does not.</summary>
    public static string Normalize(ref Utf8JsonReader reader)
    {
        var text = new System.Buffers.ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(text))
        {
            JsonElement.ParseValue(ref reader).WriteTo(writer);
        }

        return System.Text.Encoding.UTF8.GetString(text.WrittenSpan);
    }

    // The options' model may be meant for the types of another namespace.
    private static SchemaNode[] PlacesOf(Type type, JsonSerializerOptions options) =>
        PlacesIn(ModelOf(type, options), type) is [_, ..] found ? found : PlacesIn(YangModelAttribute.Require(type).Model, type);

    private static SchemaNode[] PlacesIn(DataModel model, Type type) => Places.GetOrCreateValue(model).GetOrAdd(type, _ =>
    {
        IEnumerable<string> paths = YangModelAttribute.Require(type).SchemaPath is { } own ? [own] : type.GetCustomAttributes<YangNodeAttribute>().Select(one => one.SchemaPath);
        return [.. paths.Select(path => path == model.Schema.SchemaPath ? model.Schema : model.FindSchemaNode(path)).OfType<SchemaNode>()];
    });

    private static InstanceNode Create(SchemaNode place, Value content) => place.Kind switch
    {
        SchemaNodeKind.Choice or SchemaNodeKind.Case => Create(place.Parent!, content),
        SchemaNodeKind.Root => new(place.Model, Core.InstanceModule.update(content, place.Model.CreateEmpty().Inner).OrThrow()),
        SchemaNodeKind.List or SchemaNodeKind.LeafList => new(place.Model, Core.Document.orphanEntry(place.Model.Inner, place.Inner, content).OrThrow()),
        _ => new(place.Model, Core.Document.orphan(place.Model.Inner, place.Inner, content).OrThrow()),
    };

    /// <summary>Unlike a document, the JSON is gone once it has been read, so whatever the type would skip is an error.</summary>
    private static void RefuseLosses(InstanceNode node, SchemaNode place, Type type)
    {
        bool isCase = place.Kind is SchemaNodeKind.Choice or SchemaNodeKind.Case;
        Diagnostic[] errors =
        [
            // A case is read without the entry around it, so the entry's keys are absent.
            .. node.Validate(ValidationScope.Syntax, DocumentType.Get).Errors.Where(one => !(isCase && one.Code == "missing-key" && one.Path == node.Route.ToString())),
            .. node.Where(child => isCase && !place.DescendantsAndSelf().Contains(child.Schema)).Select(other => Skipped.Node(other, type)),
            .. Skipped.WithoutProperty(node, type),
        ];
        if (errors.Length > 0)
        {
            throw new YangException(errors);
        }
    }
}

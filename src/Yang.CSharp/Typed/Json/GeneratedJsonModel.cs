using System.Text.Json;
using System.Text.Json.Serialization;

namespace Yang.Typed;

/// <summary>Carries a model in serializer options, which have no other place for one. It converts nothing itself.</summary>
internal sealed class GeneratedJsonModel(DataModel model) : JsonConverterFactory
{
    public DataModel Model => model;

    public override bool CanConvert(Type typeToConvert) => false;

    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) => null;
}

using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace ExactPhf.Cli;

/// <summary>Writes a family's rows straight from its cells: a node for each would take gigabytes.</summary>
internal sealed class JsonRows : JsonConverter<Family>, IJsonTypeInfoResolver
{
    public static JsonNode? Of(Family family, JsonSerializerOptions options) =>
        JsonValue.Create(family, (JsonTypeInfo<Family>)options.GetTypeInfo(typeof(Family)));

    public JsonTypeInfo? GetTypeInfo(Type type, JsonSerializerOptions options) =>
        type == typeof(Family) ? JsonMetadataServices.CreateValueInfo<Family>(options, this) : null;

    public override Family Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException();

    public override void Write(Utf8JsonWriter writer, Family value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        for (int row = 0; row < value.Problem.Rows; row++)
        {
            writer.WriteStartArray();
            for (int column = 0; column < value.Problem.Columns; column++)
                writer.WriteNumberValue(value[row, column]);
            writer.WriteEndArray();
        }
        writer.WriteEndArray();
    }
}

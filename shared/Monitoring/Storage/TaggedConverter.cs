using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Storage;

/// <summary>
/// Stores one of several kinds of a thing as an object with a <c>type</c>. Unlike the serializer's own polymorphism,
/// it also reads format 1, whose objects have no type.
/// </summary>
internal abstract class TaggedConverter<T> : JsonConverter<T>
    where T : class
{
    /// <summary>Each kind by its stored name.</summary>
    public abstract IReadOnlyDictionary<string, Type> Kinds { get; }

    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (PeekKind(reader) is { } leading)
        {
            return (T?)JsonSerializer.Deserialize(ref reader, leading, options);
        }

        var stored = JsonElement.ParseValue(ref reader);
        if (stored.ValueKind != JsonValueKind.Object)
        {
            throw new JsonException("An object was expected.");
        }

        if (!stored.TryGetProperty("type", out var name))
        {
            return (T?)stored.Deserialize(KindInFormat1(stored), options);
        }

        var kind = Kinds.GetValueOrDefault(name.ToString()) ?? throw new JsonException($"'{name}' is no known type.");
        return (T?)stored.Deserialize(kind, options);
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        var name = Kinds.First(kind => kind.Value == value.GetType()).Key;
        var untagged = JsonSerializer.SerializeToUtf8Bytes(value, value.GetType(), options);

        // Every kind has a property, so the type can take the place of the opening brace.
        byte[] tagged = [.. Encoding.UTF8.GetBytes($$"""{"type":"{{name}}","""), .. untagged.AsSpan(1)];
        writer.WriteRawValue(tagged, skipInputValidation: true);
    }

    /// <summary>Tells the kind of an object with no type by the properties that it has.</summary>
    protected abstract Type KindInFormat1(JsonElement stored);

    /// <summary>The kind of an object that starts with its type, as it is written. The reader is a copy.</summary>
    private Type? PeekKind(Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            return null;
        }

        reader.Read();
        if (reader.TokenType != JsonTokenType.PropertyName || !reader.ValueTextEquals("type"u8))
        {
            return null;
        }

        reader.Read();
        return reader.TokenType == JsonTokenType.String ? Kinds.GetValueOrDefault(reader.GetString()!) : null;
    }
}

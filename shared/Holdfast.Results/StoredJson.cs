using System.Globalization;
using System.Text.Json.Serialization.Metadata;

namespace Holdfast.Results;

/// <summary>An item is in a format that this version does not read.</summary>
public sealed class UnknownFormatException(string message) : Exception(message);

/// <summary>Keeps a record in the store as JSON, with a format version and a checksum.</summary>
public static class StoredJson
{
    public const int Format = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        IgnoreReadOnlyProperties = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { OmitUnsetKeysOfColumns } },
    };

    private static readonly JsonSerializerOptions Strict =
        new(Options) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    private static readonly JsonSerializerOptions OfEnvelope =
        new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase, RespectRequiredConstructorParameters = true };

    public static Task PutJson<T>(this IRunStore store, string name, T record)
    {
        // Without a stream, the serializer would leave buffers as large as the record in the shared pool.
        using var stream = new MemoryStream();
        JsonSerializer.Serialize(stream, record, Options);
        var content = stream.GetBuffer().AsSpan(0, (int)stream.Length);
        var head = $"{{\"format\":{Format},\"checksum\":\"{ChecksumOf(content)}\",\"content\":";
        byte[] text = [.. Encoding.UTF8.GetBytes(head), .. content, (byte)'}'];
        return store.Put(name, text);
    }

    /// <exception cref="UnknownFormatException">Another version wrote it.</exception>
    public static async Task<T> GetJson<T>(this IRunStore store, string name)
    {
        var bytes = await store.Get(name);
        try
        {
            var envelope = JsonSerializer.Deserialize<Envelope>(bytes, OfEnvelope) ?? throw new JsonException();
            if (envelope.Format != Format)
            {
                throw new UnknownFormatException(
                    $"{name} is in format {envelope.Format}, and this version reads {Format}.");
            }

            var content = FindContent(bytes);
            return envelope.Checksum == ChecksumOf(content)
                ? Read<T>(content)
                : throw new JsonException("The checksum does not match.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new StoreException(StoreTrouble.Damaged, $"{name} is damaged.", error);
        }
    }

    /// <summary>A table can have 50,000 columns, and their unset keys would take most of a small heap.</summary>
    private static void OmitUnsetKeysOfColumns(JsonTypeInfo type)
    {
        foreach (var key in type.Type == typeof(ColumnPlan) ? type.Properties : [])
        {
            key.ShouldSerialize = (_, value) => value is not (null or false or 0);
        }
    }

    /// <summary>A <see cref="JsonDocument"/> would take as much memory again as the record.</summary>
    private static ReadOnlySpan<byte> FindContent(ReadOnlySpan<byte> bytes)
    {
        var reader = new Utf8JsonReader(bytes);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var isContent = reader.ValueTextEquals("content");
            reader.Read();
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            if (isContent)
            {
                return bytes[start..(int)reader.BytesConsumed];
            }
        }

        throw new JsonException("It has no content.");
    }

    private static T Read<T>(ReadOnlySpan<byte> content) =>
        StoredRecordCheck.HasValidValues(content)
        && JsonSerializer.Deserialize<T>(content, Strict) is { } record
        && StoredRecordCheck.IsConsistent(record)
            ? record
            : throw new JsonException("Its values do not fit together.");

    private static string ChecksumOf(ReadOnlySpan<byte> content) =>
        XxHash3.HashToUInt64(content).ToString("x16", CultureInfo.InvariantCulture);

    private sealed record Envelope(int Format, string? Checksum = null);
}

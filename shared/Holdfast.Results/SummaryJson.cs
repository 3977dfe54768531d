using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Holdfast.Results;

/// <summary>Writes and reads <c>summary.json</c>. Its keys are the properties of <see cref="SummaryView"/>.</summary>
public static class SummaryJson
{
    public const int Format = 1;

    private const string NoSummary = "This is not the summary of a run.";

    private static readonly Lazy<JsonSerializerOptions> Strict = new(() => new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        TypeInfoResolver = JsonReaders.Default.WithAddedModifier(RequireKeysThatCannotBeNull),
    });

    public static byte[] Write(RunSummary summary)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            JsonSerializer.Serialize(json, new SummaryView(summary), JsonWriters.Default.SummaryView);
        }

        return [.. text.WrittenSpan, (byte)'\n'];
    }

    /// <summary>Gives back all that <see cref="Write"/> shows. Rehearsed faults are counted, but not named.</summary>
    /// <exception cref="JsonException">It is not a summary that this version reads.</exception>
    public static RunSummary Read(ReadOnlySpan<byte> text)
    {
        var json =
            StoredRecordCheck.HasValidValues(text) ? JsonElement.Parse(text) : throw new JsonException(NoSummary);
        try
        {
            if (json.GetProperty("format").GetInt32() == Format)
            {
                return json.Deserialize<SummaryView>(Strict.Value)!.ToSummary();
            }
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new JsonException(NoSummary, error);
        }

        throw new JsonException($"The summary is not in format {Format}, which this version reads.");
    }

    /// <summary>Version 0.1.0 wrote no <c>failed</c>, and a new run has no <c>stopped</c>.</summary>
    private static void RequireKeysThatCannotBeNull(JsonTypeInfo type)
    {
        foreach (var key in type.Properties)
        {
            key.IsRequired = key is { Set: not null, IsSetNullable: false, Name: not ("failed" or "stopped") };
        }
    }
}

/// <summary>Only writes. The metadata that reading needs would take a tenth of a tiny run's time to compile.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Serialization,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(SummaryView))]
[JsonSerializable(typeof(LegendPlan))]
[JsonSerializable(typeof(byte[]))]
internal sealed partial class JsonWriters : JsonSerializerContext;

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SummaryView))]
internal sealed partial class JsonReaders : JsonSerializerContext;

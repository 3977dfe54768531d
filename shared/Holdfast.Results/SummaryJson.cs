using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Holdfast.Results;

/// <summary>Writes and reads <c>summary.json</c>. Its keys are the properties of <see cref="SummaryView"/>.</summary>
public static class SummaryJson
{
    public const int Format = 1;

    private const string NoSummary = "This is not the summary of a run.";

    private static readonly Lazy<JsonSerializerOptions> Strict = new(() => new(ResultsJsonContext.Default.Options)
    {
        RespectNullableAnnotations = true,
        TypeInfoResolver = ResultsJsonContext.Default.WithAddedModifier(RequireKeysThatCannotBeNull),
    });

    public static byte[] Write(RunSummary summary)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(text, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            JsonSerializer.Serialize(json, new SummaryView(summary), ResultsJsonContext.Default.SummaryView);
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

    private static void RequireKeysThatCannotBeNull(JsonTypeInfo type)
    {
        foreach (var key in type.Properties)
        {
            key.IsRequired = key is { Set: not null, IsSetNullable: false };
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(SummaryView))]
[JsonSerializable(typeof(LegendPlan))]
[JsonSerializable(typeof(byte[]))]
internal sealed partial class ResultsJsonContext : JsonSerializerContext;

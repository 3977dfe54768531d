using System.Text.Json.Serialization;

namespace Holdfast.Results.Sweeps;

/// <summary>Formats a sweep's design as the <c>sweep</c> part of an upload.</summary>
public static class SweepDesignJson
{
    public const int MostBytes = 2 << 20;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static byte[] Write(SweepDesign design) => JsonSerializer.SerializeToUtf8Bytes(design, Options);

    /// <exception cref="JsonException">It is not a design.</exception>
    public static SweepDesign Read(byte[] json)
    {
        // Unlike an array, a stream may begin with a byte order mark.
        var design = JsonSerializer.Deserialize<SweepDesign>(new MemoryStream(json), Options);
        return design is not null && !design.Vary.Any(each => each is null) && design.Arms.All(IsValid)
            ? design
            : throw new JsonException("It has a null in a list, or a file's name that cannot be used.");
    }

    private static bool IsValid(ArmDesign? arm) => arm is not null
        && !arm.Set.Any(change => change is null)
        && (arm.Files?.All(file => SafeFileName.Is(file.Key) && file.Value is not null) ?? true);
}

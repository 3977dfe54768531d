using System.Text.Json;

namespace Holdfast.Profiler.Machines;

/// <summary>A machine's <see cref="DailyPattern"/> as the store holds it.</summary>
public sealed record StoredPattern(int Format, IReadOnlyList<TypicalLoad>? Habits)
{
    public const int CurrentFormat = 1;

    public static byte[] Write(DailyPattern pattern) => JsonSerializer.SerializeToUtf8Bytes(
        new StoredPattern(CurrentFormat, pattern.Loads),
        JsonSerializerOptions.Web);

    /// <returns>Null if a later version wrote it. One that is missing or damaged is empty.</returns>
    public static IReadOnlyList<TypicalLoad>? Read(byte[]? json)
    {
        try
        {
            // The format is read alone first, since a later one may give the rest another shape.
            return Parse<Header>(json)?.Format > CurrentFormat ? null : Parse<StoredPattern>(json)?.Habits ?? [];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    private static T? Parse<T>(byte[]? json)
        where T : class => json is null ? null : JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web);

    private sealed record Header(int Format);
}

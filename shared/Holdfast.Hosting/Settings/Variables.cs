using System.Globalization;

namespace Holdfast.Hosting;

/// <summary>Reads environment variables by their whole names. One that is empty counts as not set.</summary>
public static class Variables
{
    public static string? Text(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } text ? text : null;

    public static int Integer(string name, int fallback, int min, int max)
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max
            ? value
            : throw Bad(name, text, $"a whole number from {min} to {max}");
    }

    public static bool Flag(string name) => Text(name)?.ToLowerInvariant() switch
    {
        null or "false" or "no" or "off" or "0" => false,
        "true" or "yes" or "on" or "1" => true,
        var text => throw Bad(name, text, "true or false"),
    };

    public static TimeSpan Duration(string name, TimeSpan fallback)
    {
        if (Text(name) is not { } text)
        {
            return fallback;
        }

        return TimeText.ReadSeconds(text) is <= 10 * TimeText.Year and var seconds
            ? TimeSpan.FromSeconds((double)seconds)
            : throw Bad(name, text, "a time above zero and up to 3650d, such as 500ms, 30s, 10m, 12h or 7d");
    }

    internal static BadSettingException Bad(string name, string text, string wanted) =>
        new($"{name} is '{text}'. Set it to {wanted}.");
}

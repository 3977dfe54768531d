using System.Globalization;

namespace Holdfast.Scenarios;

/// <summary>Reads the value of a change: YAML, but for the keys that hold free text.</summary>
internal static class ChangedValue
{
    /// <param name="key">The last part of the dotted key.</param>
    /// <returns>Null to remove the key.</returns>
    public static Setting? Parse(string key, string text, Place place, Problems problems)
    {
        var line = text.Trim();
        if (YamlReader.MeansNull(line))
        {
            return null;
        }

        // Most values are plain words, and those need not wait for the YAML parser to load.
        var isPlainWord = line.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '.')
            || double.TryParse(line, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        var isUnquotedLine = line[0] is not ('"' or '\'') && !line.Contains('\n');
        if (isPlainWord || (isUnquotedLine && key is ("name" or "description")))
        {
            return new ValueSetting(place, line);
        }

        var value = YamlReader.Parse(text, _ => place, problems);
        if (isUnquotedLine && line.Contains('#') && value is (null or ValueSetting)
            && (value as ValueSetting)?.Text != line)
        {
            problems.Warn(place, $"In '{line}', the # and what follows it are a comment.", "To keep them, add quotes.");
        }

        return value;
    }
}

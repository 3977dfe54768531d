using System.Globalization;

namespace Holdfast.Sdk;

/// <summary>
/// Reads one value of a scenario. <c>fallback</c> is the default, and a value read with no fallback is required. A bad
/// value is reported to the user, and a placeholder is returned, so that reading can go on and find other errors. The
/// run then does not start.
/// </summary>
/// <param name="setting">What was written, or null if the key is absent.</param>
/// <param name="name">What messages call it.</param>
/// <param name="parent">Where to send the user if it is absent.</param>
/// <param name="problems">Receives what is wrong.</param>
public sealed class SettingReader(Setting? setting, string name, Place parent, Problems problems)
{
    /// <summary>What was written, or null if the key is absent.</summary>
    public Setting? Setting => setting;

    /// <summary>The key's full name, with dots, as messages show it.</summary>
    public string Name => name;

    /// <summary>Where it was written, or where it should have been.</summary>
    public Place Place => setting?.Place ?? parent;

    /// <summary>Whether the key is there.</summary>
    public bool IsGiven => setting is not null;

    internal Problems Problems => problems;

    /// <summary>Says what this key is for, so that <c>holdfast models</c> can list it.</summary>
    /// <param name="meaning">A sentence for the model's users, with the unit if there is one.</param>
    /// <param name="byDefault">The default in words. Give it only if the key is not read with a fallback.</param>
    /// <returns>This reader, so that the value can be read in the same expression.</returns>
    public SettingReader Means(string meaning, string? byDefault = null)
    {
        problems.OnDescribed?.Invoke(name, meaning, byDefault);
        return this;
    }

    /// <summary>Reports an error at this key: what is wrong, and what to do about it. The run will not start.</summary>
    public void Error(string cause, string cure) => problems.Error(Place, cause, cure);

    /// <summary>Reports a warning at this setting.</summary>
    public void Warn(string cause, string cure) => problems.Warn(Place, cause, cure);

    /// <summary>Reads the value as text.</summary>
    public string Text(string? fallback = null)
    {
        problems.OnAsked?.Invoke(name, "text", fallback);
        return Written("text", fallback is null) ?? fallback ?? "";
    }

    /// <summary>
    /// Reads the path of an input file, which the scenario gives relative to itself. The file is then saved with the
    /// results, and uploaded to a cluster. Open it in the model's constructor, and no later.
    /// </summary>
    public string FilePath()
    {
        const string Wanted = "a file's path";
        problems.OnAsked?.Invoke(name, Wanted, null);
        if (Written(Wanted, required: true) is not { } written)
        {
            return "";
        }

        var path = Path.Combine(Path.GetDirectoryName(Place.File) ?? "", written);
        if (problems.MayRead?.Invoke(path) ?? true)
        {
            problems.NoteFile(name, path);
            return path;
        }

        Error($"{name} cannot be '{written}'.", "Send the file with the scenario, and give its plain name.");
        return "";
    }

    /// <summary>Reads a finite number from min to max.</summary>
    public double Number(double? fallback = null, double min = double.MinValue, double max = double.MaxValue)
    {
        var wanted = Describe("a number", min > double.MinValue ? min : null, max < double.MaxValue ? max : null);
        problems.OnAsked?.Invoke(name, wanted, fallback);
        if (Written(wanted, fallback is null) is { } text)
        {
            var parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
            if (parsed && double.IsFinite(value) && value >= min && value <= max)
            {
                return value;
            }

            Refuse(text, wanted, TypedNumber.Advise(text, min, max));
        }

        return fallback ?? Math.Clamp(1, min, max);
    }

    /// <summary>Reads a whole number from min to max. It may be written "3.0".</summary>
    public int Integer(int? fallback = null, int min = int.MinValue, int max = int.MaxValue) =>
        (int)LongInteger(fallback, min, max);

    /// <summary>Reads a 64-bit whole number from min to max.</summary>
    public long LongInteger(long? fallback = null, long min = long.MinValue, long max = long.MaxValue)
    {
        var wanted = Describe("a whole number", min > long.MinValue ? min : null, max < long.MaxValue ? max : null);
        problems.OnAsked?.Invoke(name, wanted, fallback);
        if (Written(wanted, fallback is null) is { } text)
        {
            var parsed = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);

            // A decimal takes a tiny number for zero.
            var isWhole = decimal.IsInteger(value) && (value != 0 || !text.AsSpan().ContainsAnyInRange('1', '9'));
            if (parsed && isWhole && value >= min && value <= max)
            {
                return (long)value;
            }

            Refuse(text, wanted, TypedNumber.Advise(text, min, max));
        }

        return fallback ?? Math.Clamp(1, min, max);
    }

    /// <summary>Reads true or false, which may also be written yes or no.</summary>
    public bool Flag(bool fallback = false)
    {
        const string Wanted = "true or false";
        problems.OnAsked?.Invoke(name, Wanted, fallback ? "true" : "false");
        var text = Written(Wanted, required: false);
        switch (text?.ToUpperInvariant())
        {
            case null:
                return fallback;
            case "TRUE" or "YES":
                return true;
            case "FALSE" or "NO":
                return false;
            default:
                Refuse(text, Wanted);
                return fallback;
        }
    }

    /// <summary>
    /// Reads one of several words, and returns its index. After an error it returns the fallback, or -1.
    /// </summary>
    public int Choice(IReadOnlyList<string> choices, int? fallback = null)
    {
        var wanted = $"one of: {string.Join(", ", choices)}";
        problems.OnAsked?.Invoke(name, wanted, choices.ElementAtOrDefault(fallback ?? -1));
        if (Written(wanted, fallback is null) is { } text)
        {
            for (var index = 0; index < choices.Count; index++)
            {
                if (choices[index] == text)
                {
                    return index;
                }
            }

            Error($"{name} cannot be '{text}'.", Spelling.Suggest(text, choices));
        }

        return fallback ?? -1;
    }

    /// <summary>Reads a list, and returns a reader for each item. If the key is absent, the list is empty.</summary>
    public IReadOnlyList<SettingReader> Items()
    {
        if (setting is ListSetting list)
        {
            return [.. list.Items.Select((item, at) => new SettingReader(item, $"{name}.{at + 1}", Place, problems))];
        }

        if (setting is not null)
        {
            Error($"{name} is not a list.", "Write it as [first, second].");
        }

        return [];
    }

    /// <summary>
    /// Reads a map, and then reports each key that <paramref name="read"/> did not ask for. An absent map is empty.
    /// </summary>
    public T Map<T>(Func<MapReader, T> read)
    {
        var map = setting as MapSetting;
        var isWrongKind = setting is not null && map is null;
        if (isWrongKind)
        {
            Error($"{name} is not a set of keys.", "Write it as {key: value}.");
        }

        // One message is enough for a map of the wrong kind: its missing keys would only bury it.
        var reader = new MapReader(map ?? new MapSetting(Place), name, isWrongKind ? new Problems() : problems);
        var result = read(reader);
        reader.ReportUnknownKeys();
        return result;
    }

    private static string Describe(string kind, IFormattable? min, IFormattable? max) => (min, max) switch
    {
        (null, _) => max is null ? kind : FormattableString.Invariant($"{kind} of at most {max}"),
        (_, null) => FormattableString.Invariant($"{kind} of at least {min}"),
        _ => FormattableString.Invariant($"{kind} from {min} to {max}"),
    };

    private string? Written(string wanted, bool required)
    {
        if (setting is ValueSetting value)
        {
            return value.Text;
        }

        if (setting is not null)
        {
            Error($"{name} is not a single value.", $"Give {wanted}.");
        }
        else if (required)
        {
            Error($"{name} is missing.", $"Give {wanted}.");
        }

        return null;
    }

    private void Refuse(string text, string wanted, string? advice = null) =>
        Error($"{name} cannot be '{text}'.", advice ?? $"Give {wanted}.");
}

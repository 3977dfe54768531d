namespace Holdfast.Scenarios.Sweeps;

/// <summary>Reads <c>--vary KEY=V1,V2</c>, and <c>--vary A,B=[A1,B1],[A2,B2]</c> for keys that go together.</summary>
internal static class Variation
{
    /// <returns>For each option, an arm for each of its values.</returns>
    public static List<List<Arm>> ReadAll(IReadOnlyList<string> options)
    {
        var allKeys = options.SelectMany(KeysOf).ToList();
        return [.. options.Select(option => Read(option, allKeys))];
    }

    private static string[] KeysOf(string option) => option.Contains('=')
        ? option[..option.IndexOf('=')].Split(',', StringSplitOptions.TrimEntries)
        : throw Refusal(option, "There is no '='. Write it like parameters.days=90,180.");

    private static List<Arm> Read(string option, List<string> allKeys)
    {
        var keys = KeysOf(option);
        return Split(option[(option.IndexOf('=') + 1)..], option).ConvertAll(item =>
        {
            List<string> values = keys.Length == 1 ? [item] : item is ['[', .., ']'] ? Split(item[1..^1], option) : [];
            if (values.Count != keys.Length)
            {
                throw Refusal(option, $"'{item}' does not fit {keys.Length} keys. Write it like a,b=[1,2],[3,4].");
            }

            var labels = keys.Zip(values, (key, value) => $"{Shorten(key, allKeys)}={(value == "" ? "none" : value)}");
            var changes = keys.Zip(values, (key, value) => new ScenarioChange(key, value, "--vary"));
            return new Arm(string.Join(", ", labels), [.. changes]);
        });
    }

    /// <summary>The shortest ending of the key that starts with a word and that no other key has.</summary>
    private static string Shorten(string key, List<string> allKeys)
    {
        bool IsOwn(string end) =>
            !allKeys.Exists(other => other != key && $".{other}".EndsWith($".{end}", StringComparison.Ordinal));

        var parts = key.Split('.');
        return Enumerable.Range(1, parts.Length)
            .Where(count => !parts[^count].All(char.IsAsciiDigit))
            .Select(count => string.Join('.', parts[^count..]))
            .FirstOrDefault(IsOwn, key);
    }

    /// <summary>Cuts at the commas that are outside brackets and quotes. Parsing would lose the empty values.</summary>
    private static List<string> Split(string text, string option)
    {
        List<string> items = [];
        var start = 0;
        var depth = 0;
        for (var place = 0; place < text.Length && depth >= 0; place++)
        {
            switch (text[place])
            {
                // An apostrophe inside a word opens nothing.
                case '"' or '\'' when text.AsSpan(0, place).TrimEnd() is [] or [.., ',' or '[' or '{' or ':']:
                    place = EndOfQuote(text, place) ?? throw Refusal(option, "A quote is not closed. Close it.");
                    break;
                case '[' or '{':
                    depth++;
                    break;
                case ']' or '}':
                    depth--;
                    break;
                case ',' when depth == 0:
                    items.Add(text[start..place].Trim());
                    start = place + 1;
                    break;
            }
        }

        if (depth != 0)
        {
            throw Refusal(option, "Its brackets do not match. Check them, and quote the option for the shell.");
        }

        items.Add(text[start..].Trim());
        RefuseThousands(items, option);
        return items;
    }

    /// <summary>Nobody means 000 or 050 as a value of its own, if a number stands before it.</summary>
    private static void RefuseThousands(List<string> items, string option)
    {
        foreach (var (before, piece) in items.Zip(items.Skip(1)))
        {
            if (before is [not '0', ..] && char.IsAsciiDigit(before[^1])
                && piece is ['0', >= '0' and <= '9', >= '0' and <= '9', ..])
            {
                throw Refusal(
                    option,
                    $"'{piece}' looks like part of {before},{piece}. Commas separate the values, so write "
                    + $"{before}{piece}. If it is a value of its own, put it in quotes.");
            }
        }
    }

    private static int? EndOfQuote(string text, int start)
    {
        for (var place = start + 1; place < text.Length; place++)
        {
            if (text.AsSpan(place).StartsWith(text[start] == '"' ? "\\" : "''", StringComparison.Ordinal))
            {
                place++;
            }
            else if (text[place] == text[start])
            {
                return place;
            }
        }

        return null;
    }

    private static SweepRefusedException Refusal(string option, string message) =>
        new($"--vary {option}: {message}".ReplaceLineEndings(" "));
}

namespace Holdfast.Sdk;

/// <summary>Suggests what the user meant by an unknown name.</summary>
public static class Spelling
{
    private const int MostNamesListed = 30;
    private const int LongestCompared = 100;

    /// <summary>Advice for an unknown name: the nearest known name if one is close, or else a list of them.</summary>
    public static string Suggest(string unknown, IEnumerable<string> known)
    {
        var names = known.ToList();
        if (names.Count == 0)
        {
            return "Remove it.";
        }

        if (Nearest(unknown, names) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        var more = names.Count > MostNamesListed ? ", ..." : "";
        return $"Use one of: {string.Join(", ", names.Take(MostNamesListed))}{more}.";
    }

    /// <summary>The known name of which this may be a misspelling, or null if none is close.</summary>
    public static string? Nearest(string unknown, IEnumerable<string> known)
    {
        var written = unknown[..Math.Min(unknown.Length, LongestCompared)];
        var nearest = known.MinBy(name => EditDistance(written, name));
        return nearest is not null && EditDistance(written, nearest) <= Math.Max(1, (nearest.Length + 1) / 3)
            ? nearest
            : null;
    }

    /// <summary>Edits from one word to the other, ignoring case. Swapping two neighbours is one edit.</summary>
    private static int EditDistance(string first, string second)
    {
        var a = first.ToUpperInvariant();
        var b = second.ToUpperInvariant();
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var replaced = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replaced, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}

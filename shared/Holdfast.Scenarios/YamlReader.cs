using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Holdfast.Scenarios;

/// <summary>Parses YAML into settings that remember their lines.</summary>
public sealed class YamlReader
{
    private const int DeepestNesting = 32;

    /// <summary>Counts an alias as all that it stands for, so that aliases of aliases cannot fill the memory.</summary>
    private const int MostValues = 1_000_000;

    private readonly Parser parser;
    private readonly Func<long, Place> placeOfLine;
    private readonly Problems problems;
    private readonly Dictionary<AnchorName, Setting?> anchors = [];
    private int valueCount;
    private int? emptyDepth;

    private YamlReader(string text, Func<long, Place> placeOfLine, Problems problems)
    {
        parser = new Parser(new StringReader(text));
        this.placeOfLine = placeOfLine;
        this.problems = problems;
    }

    /// <summary>The document's root, or null if it is empty or cannot be read.</summary>
    /// <param name="emptyDepth">The level at which a key with no value is kept, with empty text.</param>
    public static Setting? Parse(string text, Func<long, Place> placeOfLine, Problems problems, int? emptyDepth = null)
    {
        var reader = new YamlReader(text, placeOfLine, problems) { emptyDepth = emptyDepth };
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            // The scanner throws the second kind, which has no position, at some unclosed brackets.
            var mark = (error as YamlException)?.Start ?? reader.parser.Current?.End ?? Mark.Empty;
            var (line, cure) = Diagnose(text, mark, error.Message);
            problems.Error(placeOfLine(line), $"This cannot be read as YAML: {error.Message.TrimEnd('.')}.", cure);
            return null;
        }
    }

    /// <summary>Whether YAML takes this text, unquoted, to mean no value.</summary>
    internal static bool MeansNull(string text) => text is "" or "~" or "null" or "Null" or "NULL";

    private static (long Line, string Cure) Diagnose(string text, Mark mark, string message)
    {
        // The scanner blames a tab on the start of the map that holds it.
        var tab = text.IndexOf("\n\t", StringComparison.Ordinal);
        if (tab >= 0 && message.Contains(" tab ", StringComparison.Ordinal))
        {
            return (text.AsSpan(0, tab).Count('\n') + 2, "Indent with spaces, never tabs.");
        }

        var unseen = text.Contains('\u00a0') ? " The file has no-break spaces, which YAML takes for letters." : "";
        return (
            Math.Min(mark.Line, text.AsSpan().TrimEnd().Count('\n') + 1),
            $"Check the indentation, brackets and quotes at column {mark.Column}.{unseen}");
    }

    private static YamlException Refusal(ParsingEvent at, string cause) => new(at.Start, at.End, cause);

    private Setting? ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return null;
        }

        var root = ReadNode(depth: 0, place: null);
        parser.Consume<DocumentEnd>();
        return parser.Accept<DocumentStart>(out var second) ? throw Refusal(second, "a second document starts") : root;
    }

    /// <param name="place">The line of the node's key, which is where a user looks for it.</param>
    private Setting? ReadNode(int depth, Place? place)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.TryGetValue(alias.Value, out var anchored)
                ? Copy(anchored, depth, alias)
                : throw Refusal(alias, $"no anchor &{alias.Value} comes before this alias");
        }

        var start = parser.Consume<NodeEvent>();
        Count(depth, start);
        var at = place ?? placeOfLine(start.Start.Line);
        Setting? node = start switch
        {
            Scalar { Style: ScalarStyle.Plain } scalar when MeansNull(scalar.Value) =>
                depth == emptyDepth ? new ValueSetting(at, "") : null,
            Scalar scalar => new ValueSetting(at, scalar.Value),
            SequenceStart => ReadList(depth, at),
            _ => ReadMap(depth, at, isInline: start is MappingStart { Style: MappingStyle.Flow }),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = node;
        }

        return node;
    }

    private ListSetting ReadList(int depth, Place place)
    {
        var list = new ListSetting(place, []);
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            var start = parser.Current!;
            list.Items.Add(ReadNode(depth + 1, place: null) ?? throw Refusal(start, "a list has an empty item"));
        }

        return list;
    }

    private MapSetting ReadMap(int depth, Place place, bool isInline)
    {
        var map = new MapSetting(place);
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = parser.Consume<Scalar>();
            var keyPlace = placeOfLine(key.Start.Line);
            if (map[key.Value] is { } earlier)
            {
                problems.Error(keyPlace, $"The key '{key.Value}' is also on {earlier.Place.Spot}.", "Keep only one.");
            }

            var value = ReadNode(depth + 1, keyPlace);
            map[key.Value] = value;
            map.EmptyKeys = value is null ? [.. map.EmptyKeys, key.Value] : map.EmptyKeys;

            // To YAML, {rate: 0,5} is a rate of 0 and a key with no value, which would pass without a word.
            if (value is null && isInline && key.Value is [>= '0' and <= '9', ..])
            {
                problems.Error(
                    keyPlace,
                    $"The comma before '{key.Value}', in column {key.Start.Column}, cuts a number in two.",
                    "Write decimals with a point, and thousands with no separator.");
            }
            else if (value is null && key.Style == ScalarStyle.Plain && key.Value.AsSpan().ContainsAny(':', '='))
            {
                // Likewise {type:HO} is one key with no value.
                problems.Error(keyPlace, $"'{key.Value}' has no value.", "Put a colon and a space after a key.");
            }
        }

        Merge(map);
        return map;
    }

    /// <summary>The key &lt;&lt; brings in the keys of other maps. Those already there, or listed first, win.</summary>
    private void Merge(MapSetting map)
    {
        if (!map.Entries.Remove("<<", out var merged))
        {
            return;
        }

        foreach (var source in (merged as ListSetting)?.Items ?? [merged])
        {
            if (source is not MapSetting other)
            {
                problems.Error(source.Place, "Only a set of keys can be merged with <<.", "Write it as <<: *anchor.");
                continue;
            }

            foreach (var (key, value) in other.Entries)
            {
                map.Entries.TryAdd(key, value);
            }
        }
    }

    /// <summary>An alias gets a copy, so that overriding one use leaves the others alone.</summary>
    private Setting? Copy(Setting? original, int depth, AnchorAlias alias)
    {
        Count(depth, alias);
        switch (original)
        {
            case ListSetting list:
                return new ListSetting(list.Place, list.Items.ConvertAll(item => Copy(item, depth + 1, alias)!));
            case MapSetting map:
                var copy = new MapSetting(map.Place);
                foreach (var (key, value) in map.Entries)
                {
                    copy[key] = Copy(value, depth + 1, alias);
                }

                return copy;
            default:
                return original;
        }
    }

    private void Count(int depth, ParsingEvent at)
    {
        if (depth > DeepestNesting || ++valueCount > MostValues)
        {
            throw Refusal(at, $"a scenario may have at most {DeepestNesting} levels and {MostValues} values");
        }
    }
}

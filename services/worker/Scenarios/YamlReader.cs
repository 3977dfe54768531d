using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Holdfast.Worker.Scenarios;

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
            var line = (error as YamlException)?.Start.Line ?? reader.parser.Current?.End.Line ?? 1;
            problems.Error(
                placeOfLine(Math.Min(line, text.AsSpan().TrimEnd().Count('\n') + 1)),
                $"This cannot be read as YAML: {error.Message.TrimEnd('.')}.",
                "Check the indentation, brackets and quotes here.");
            return null;
        }
    }

    /// <summary>Whether YAML takes this text, unquoted, to mean no value.</summary>
    internal static bool MeansNull(string text) => text is "" or "~" or "null" or "Null" or "NULL";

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
            _ => ReadMap(depth, at),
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

    private MapSetting ReadMap(int depth, Place place)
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

            map[key.Value] = ReadNode(depth + 1, keyPlace);
        }

        return map;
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

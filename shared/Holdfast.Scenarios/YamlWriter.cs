using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Holdfast.Scenarios;

/// <summary>
/// Writes settings as YAML that a person can edit: short lists and maps on one line, others in blocks.
/// </summary>
public static class YamlWriter
{
    private const int LongestInline = 72;

    public static string Write(Setting root) => Write(root, longestInline: -1);

    /// <summary>On one line, as <c>--set</c> takes a value.</summary>
    public static string WriteInline(Setting value) => Write(value, longestInline: int.MaxValue).Trim();

    private static string Write(Setting root, int longestInline)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, root, longestInline);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, Setting setting, int longestInline = LongestInline)
    {
        var inline = InlineLength(setting) <= longestInline;
        switch (setting)
        {
            case ValueSetting value:
                EmitText(emitter, value.Text);
                break;
            case ListSetting list:
                emitter.Emit(new SequenceStart(null, null, true, inline ? SequenceStyle.Flow : SequenceStyle.Block));
                list.Items.ForEach(item => Emit(emitter, item));
                emitter.Emit(new SequenceEnd());
                break;
            case MapSetting map:
                emitter.Emit(new MappingStart(null, null, true, inline ? MappingStyle.Flow : MappingStyle.Block));
                foreach (var (key, value) in map.Entries)
                {
                    EmitText(emitter, key);
                    Emit(emitter, value);
                }

                emitter.Emit(new MappingEnd());
                break;
        }
    }

    private static void EmitText(Emitter emitter, string text)
    {
        var needsQuotes = YamlReader.MeansNull(text) || text.Any(char.IsControl);
        var style = needsQuotes ? ScalarStyle.DoubleQuoted : ScalarStyle.Any;
        emitter.Emit(new Scalar(null, null, text, style, isPlainImplicit: true, isQuotedImplicit: true));
    }

    private static int InlineLength(Setting setting) => setting switch
    {
        ValueSetting value => value.Text.Length,
        ListSetting list => list.Items.Sum(item => InlineLength(item) + ", ".Length),
        MapSetting map => map.Entries.Sum(entry => entry.Key.Length + InlineLength(entry.Value) + ": , ".Length),
        _ => 0,
    };
}

using Holdfast.Scenarios;

namespace Holdfast.Cli.Commands;

/// <summary>Turns what is typed after an option into the YAML of the key that it sets.</summary>
internal static class Shortcuts
{
    public static string ToText(string typed) => YamlWriter.WriteInline(new ValueSetting(default, typed));

    public static string ToList(string typed) => YamlWriter.WriteInline(new ListSetting(
        default,
        [.. typed.Split(',', StringSplitOptions.TrimEntries).Select(item => new ValueSetting(default, item))]));
}

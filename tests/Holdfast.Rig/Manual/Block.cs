using System.Text.RegularExpressions;

namespace Holdfast.Rig.Manual;

/// <summary>A fenced block of a Markdown page.</summary>
/// <param name="SavedAs">The file that the reader is told to save it as, or empty.</param>
public sealed partial record Block(string Language, string Text, string SavedAs)
{
    /// <param name="page">Relative to the repository.</param>
    public static List<Block> Of(string page) =>
    [
        .. Fence().Matches(File.ReadAllText(Repository.PathOf(page))).Select(match =>
            new Block(match.Groups["language"].Value, match.Groups["text"].Value, match.Groups["file"].Value)),
    ];

    /// <summary>Its shell commands, each with the lines that the page shows it to print.</summary>
    public List<(string Command, List<string> Shown)> ListCommands()
    {
        List<(string Command, List<string> Shown)> commands = [];
        var lines = Text.Replace("\\\n", "", StringComparison.Ordinal).Split('\n');
        foreach (var line in lines.Where(line => line.Length > 0))
        {
            if (Language == "sh")
            {
                commands.Add((line, []));
            }
            else if (Language == "console" && line.StartsWith("$ ", StringComparison.Ordinal))
            {
                commands.Add((line[2..], []));
            }
            else if (Language == "console" && line != "...")
            {
                commands[^1].Shown.Add(line);
            }
        }

        return commands;
    }

    [GeneratedRegex(@"(<!-- file: (?<file>\S+) -->\n)?```(?<language>\w*)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();
}

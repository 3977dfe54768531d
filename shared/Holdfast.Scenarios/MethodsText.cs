using System.Text;
using System.Text.RegularExpressions;

namespace Holdfast.Scenarios;

/// <summary>Describes a scenario in Markdown, for <c>methods.md</c>.</summary>
internal static partial class MethodsText
{
    private static readonly string[] OfTheExperiment =
        ["until", "warm-up", "sync", "precision", "posterior", "study", "forked-at"];

    /// <summary>What would otherwise turn a user's name into markup.</summary>
    [GeneratedRegex(@"[\\`*_\[\]<>&|~$#]")]
    private static partial Regex Markup { get; }

    public static string Of(LoadedScenario scenario)
    {
        var root = scenario.Files.Keys ?? new MapSetting(new Place(""));
        var parameters = root["parameters"] as MapSetting ?? new MapSetting(root.Place);
        List<MethodsSection> sections = [.. scenario.Model.DescribeMethods(parameters)];
        if (sections.Count == 0)
        {
            var opening = $"The model is {scenario.Plan.Model}. Any parameter that is not given here has its default.";
            sections.Add(new("The model", [opening, .. parameters.Entries.Select(Describe)]));
        }

        if (root.Entries.IntersectBy(OfTheExperiment, entry => entry.Key).ToList() is [_, ..] keys)
        {
            sections.Add(new("The experiment", [.. keys.Select(Describe), .. DescribeVariation(scenario)]));
        }

        var text = new StringBuilder("# Methods\n");
        foreach (var (title, paragraphs) in sections)
        {
            text.Append("\n## ").Append(Escape(title)).Append('\n');
            text.AppendJoin("", paragraphs.Select(paragraph => $"\n{Escape(paragraph)}\n"));
        }

        return text.ToString();
    }

    private static string Describe(KeyValuePair<string, Setting> entry) =>
        $"The key {entry.Key} is {YamlWriter.WriteInline(entry.Value)}.";

    private static string[] DescribeVariation(LoadedScenario scenario) => scenario.Points is { Keys: var varied }
        ? [$"These keys vary between simulations, in place of any value above: {string.Join(", ", varied)}."]
        : [];

    private static string Escape(string text) => Markup.Replace(text.ReplaceLineEndings(" "), @"\$0");
}

using System.Text.RegularExpressions;
using Holdfast.Cli.Commands;
using Holdfast.Embedded;
using Holdfast.Rig.Manual;
using MyModel;

namespace Holdfast.Platform.Tests.Reference;

public sealed partial class ManualTests
{
    private static readonly string[] Pages =
    [
        "README.md",
        "CONTRIBUTING.md",
        "examples/README.md",
        "benchmarks/README.md",
        .. FilesUnder("docs", "*.md").Select(path => Path.GetRelativePath(Repository.Root, path)),
    ];

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var broken = ListLinks()
            .Where(link => !Path.Exists(link.Target) || (link.Heading != "" && !HasHeading(link.Target, link.Heading)))
            .Select(link => $"{link.Page}: {link.Target}#{link.Heading}");

        Assert.NotEmpty(ListLinks());
        AssertNone(broken);
    }

    [Fact]
    public void Every_page_is_linked_from_another()
    {
        var linked = ListLinks().Where(link => link.Target != PathOf(link.Page)).Select(link => link.Target);

        // A browser shows this one when the folder is opened.
        AssertNone(Pages.Select(PathOf).Except(linked).Except([PathOf("docs/README.md")]));
    }

    [Fact]
    public void Every_holdfast_command_on_any_page_is_well_formed()
    {
        var commands = (
            from page in Pages
            from block in Block.Of(page)
            from each in block.ListCommands()
            let match = HoldfastCommand().Match(each.Command)
            where match.Success
            select match.Groups["arguments"].Value.Replace('\'', '"')).ToList();

        Assert.NotEmpty(commands);
        AssertNone(commands.Where(arguments => AllCommands.Create().Parse(arguments).Errors.Count > 0));
    }

    [Fact]
    public void Every_block_of_CSharp_is_built_by_its_tutorial_or_is_part_of_a_compiled_file()
    {
        string[] folders = ["examples/tutorial", "examples/templates", "tests/Holdfast.Platform.Tests/Reference"];
        var sources = folders
            .SelectMany(folder => FilesUnder(folder, "*.cs"))
            .Select(path => Unindented(File.ReadAllText(path)))
            .ToList();

        var snippets = (
            from page in Pages
            from block in Block.Of(page)
            where block.Language == "csharp" && !(block.SavedAs.Length > 0 && WalkthroughTests.Follows(page))
            select Unindented(block.Text)).ToList();

        Assert.NotEmpty(snippets);
        AssertNone(snippets.Where(snippet => !sources.Exists(source => source.Contains(snippet))));
    }

    [Fact]
    public void The_readme_shows_the_whole_of_the_process_template_which_has_at_most_forty_lines()
    {
        var source = Assert.Single(FilesUnder("examples/templates/process", "*.cs"));

        Assert.Equal(File.ReadAllText(source), Block.Of("README.md").Single(each => each.Language == "csharp").Text);
        Assert.InRange(File.ReadAllLines(source).Length, 1, 40);
    }

    [Fact]
    public async Task The_snippets_on_embedding_run() => Assert.Equal(2, await RunEmbeddingSnippets());

    /// <returns>The number of arms.</returns>
    private static async Task<int> RunEmbeddingSnippets()
    {
        var jobs = Simulation.Of(keys => new Network(keys)).With("until", 1000).With("parameters.stations", 400);
        var result = await (jobs with { Workers = 4 }).Run();
        Console.WriteLine($"{result.Metrics["wait"]} {result.Digest}");

        var sweep = await jobs.With("iterations", 5).Sweep(new() { Vary = ["parameters.stations=20,40"], By = "wait" });
        Console.WriteLine($"{sweep.Verdict.Text} {sweep.Arms["stations=20"].Metrics["wait"]}");
        return sweep.Arms.Count;
    }

    /// <summary>Unlike <c>Assert.Empty</c>, it shows them all in full.</summary>
    private static void AssertNone(IEnumerable<string> faults)
    {
        var all = faults.ToList();
        Assert.True(all.Count == 0, string.Join('\n', all));
    }

    private static string PathOf(string relative) => Path.GetFullPath(relative, Repository.Root);

    private static string[] FilesUnder(string folder, string pattern) =>
        Directory.GetFiles(PathOf(folder), pattern, SearchOption.AllDirectories);

    private static string Unindented(string text) => string.Join('\n', text.Split('\n').Select(line => line.Trim()));

    private static IEnumerable<(string Page, string Target, string Heading)> ListLinks() =>
        from page in Pages
        from link in Link().Matches(File.ReadAllText(PathOf(page)))
        let file = link.Groups["file"].Value
        let target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file)
        select (page, PathOf(target), link.Groups["heading"].Value);

    private static bool HasHeading(string page, string anchor) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Any(line => Punctuation().Replace(line.ToLowerInvariant(), "").Trim().Replace(' ', '-') == anchor);

    [GeneratedRegex(@"\]\((?!https://)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^([A-Z_]+=\S+ )?holdfast (?<arguments>[^|#]*)")]
    private static partial Regex HoldfastCommand();
}

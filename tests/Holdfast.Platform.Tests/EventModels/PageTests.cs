using System.Text.RegularExpressions;
using Holdfast.Platform.Tests.CommandLine;

namespace Holdfast.Platform.Tests.EventModels;

/// <summary>Holds what the pages show to the code that is compiled.</summary>
public sealed class PageTests : CommandTest
{
    [Fact]
    public void The_readme_shows_the_whole_queue_model_which_has_at_most_forty_lines()
    {
        var source = Assert.Single(Directory.GetFiles(InRepository("models/queue"), "*.cs"));

        Assert.Equal(File.ReadAllText(source), Assert.Single(Blocks("README.md", "csharp")));
        Assert.InRange(File.ReadAllLines(source).Length, 1, 40);
    }

    [Fact]
    public async Task The_readme_shows_what_the_queue_example_prints()
    {
        var ending = await Holdfast("run", InRepository("examples/queue/scenario.yaml"));

        var table = ending.Output.Split("\n\n")[0];
        Assert.Contains("wait-in-theory", table);
        Assert.Contains(table, Assert.Single(Blocks("README.md", "console")));
    }

    [Theory]
    [InlineData("csharp", "*.cs")]
    [InlineData("yaml", "*.yaml")]
    public void Every_block_of_the_tutorial_is_part_of_its_project(string language, string pattern)
    {
        var sources = Directory.GetFiles(InRepository("examples/tutorial"), pattern).Select(File.ReadAllText).ToList();

        var blocks = Blocks("docs/models.md", language);

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(sources, source => source.Contains(block)));
    }

    private static string InRepository(string path) => Path.Combine(Repository.Root, path);

    private static List<string> Blocks(string page, string language) =>
    [
        .. Regex.Matches(File.ReadAllText(InRepository(page)), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value),
    ];
}

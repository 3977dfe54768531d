using System.Text.RegularExpressions;

namespace Holdfast.Platform.Tests.Reference;

public sealed partial class LinkTests
{
    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_and_a_heading()
    {
        string[] folders = ["", "docs", "docs/reference", "examples", "benchmarks"];
        var links =
            from folder in folders.Select(folder => Path.Combine(Repository.Root, folder))
            from page in Directory.GetFiles(folder, "*.md")
            from link in Link().Matches(File.ReadAllText(page))
            let target = link.Groups["file"].Length == 0 ? page : Path.Combine(folder, link.Groups["file"].Value)
            select (Page: Path.GetFileName(page), Target: target, Heading: link.Groups["heading"].Value);

        Assert.NotEmpty(links);
        Assert.DoesNotContain(
            links,
            link =>
                !Path.Exists(link.Target) || (link.Heading != "" && !AnchorsOf(link.Target).Contains(link.Heading)));
    }

    private static IEnumerable<string> AnchorsOf(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => Punctuation().Replace(line.ToLowerInvariant(), "").Trim().Replace(' ', '-'));

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}

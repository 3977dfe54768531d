using System.Reflection;
using System.Text.RegularExpressions;
using Holdfast.External;

namespace Holdfast.Platform.Tests.Reference;

public sealed partial class ReferenceTests
{
    private const string Rewrite = "HOLDFAST_WRITE_REFERENCE";

    private static readonly Dictionary<string, Func<IEnumerable<string>>> Pages = new()
    {
        ["reference/commands"] = CommandPage.Write,
        ["reference/keys"] = KeyPage.WriteGeneral,
        ["reference/parameters"] = KeyPage.WriteOtherModels,
        ["reference/sdk"] = SdkPage.Write,
        ["livestock/parameters"] = KeyPage.WriteLivestock,
    };

    public static TheoryData<string> Names => [.. Pages.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_page_is_what_the_code_gives(string page)
    {
        var path = Path.Combine(Repository.Root, "docs", $"{page}.md");
        string[] lines = [$"<!-- Generated: {Rewrite}=1 dotnet test writes it anew. -->", .. Pages[page]()];
        if (Environment.GetEnvironmentVariable(Rewrite) == "1")
        {
            File.WriteAllLines(path, lines);
        }

        Assert.Equal(lines, File.ReadAllLines(path));
    }

    [Fact]
    public void The_page_of_the_protocol_has_exactly_its_words()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "modelling", "other-languages.md"));
        var protocol = page[page.IndexOf("## The protocol", StringComparison.Ordinal)..];
        var words =
            typeof(Words).GetFields(BindingFlags.Public | BindingFlags.Static).Select(each => each.GetValue(null));

        Assert.Contains($"version {Words.Version}", protocol);
        Assert.Equal(
            words.OfType<string>().Order(),
            FirstWordOfARow().Matches(protocol).Select(match => match.Groups[1].Value).Distinct().Order());
    }

    [GeneratedRegex(@"^\|[^|]*\| `([a-z]+)", RegexOptions.Multiline)]
    private static partial Regex FirstWordOfARow();
}

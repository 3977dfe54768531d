using Holdfast.Livestock.Input;

namespace Holdfast.Livestock.Tests.Input;

public sealed class LimitTests : InputTest
{
    [Theory]
    [InlineData(TwoFarms, "line 4: A line is longer than the limit of 1,000,000 characters.")]
    [InlineData("<herds>\n<herd><id>", "line 2: A tag or value is longer than the limit of 1,000,000 characters.")]
    [InlineData("<herds a='", "line 1: A tag or value is longer")]
    public void An_endless_line_is_refused(string start, string expected)
    {
        Assert.Null(ReadNative(TwoTypes, Write("p", start + new string('x', Limits.LongestLine + 1))));
        AssertOnlyError(expected);
    }

    [Fact]
    public void XML_may_be_all_on_one_long_line()
    {
        const string Herd = "<herd><production-type>Swine</production-type><size>1</size><status>L</status>"
            + "<location><latitude>45</latitude><longitude>7</longitude></location></herd>";
        var path = Write("p.xml", $"<herds>{string.Concat(Enumerable.Repeat(Herd, 8_000))}</herds>");

        Assert.Equal(8_000, Succeeded(ReadNative(TwoTypes, path)).Population.Units.Length);
    }

    [Fact]
    public void Too_many_rows_are_refused_before_any_is_read()
    {
        Assert.Null(ReadNative(TwoTypes, Write("p.csv", Header + "bad" + new string('\n', Limits.MostUnits + 2_000))));
        AssertOnlyError("more than the limit of 10,000,000 units");
    }

    [Fact]
    public void A_huge_file_is_refused_by_its_size()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "There the file would really take that much of the disk.");
        var path = Write("p.csv", TwoFarms);
        using (var file = File.OpenWrite(path))
        {
            file.SetLength(Limits.MostFileBytes + 1);
        }

        Assert.Null(ReadNative(TwoTypes, path));
        AssertOnlyError("larger than the limit of 8 GB");
    }

    [Fact]
    public void A_scenario_cannot_fill_the_memory_with_elements()
    {
        var tag = $"<a {string.Join(' ', Enumerable.Range(0, 99).Select(number => $"b{number}=''"))}/>";
        var blocks = string.Concat(Enumerable.Repeat(tag, Limits.MostXmlNodes / 100));

        Assert.Null(Import(Write("s.xml", NaadsmFile.Scenario(blocks)), Write("p.csv", TwoFarms)));
        AssertOnlyError("limit of 2,000,000 elements");
    }
}

namespace Holdfast.Sdk.Tests;

public sealed class ProblemsTests
{
    private const int TooMany = Problems.MostListed + 50;

    private readonly Problems problems = new();

    [Fact]
    public void Errors_beyond_the_cap_are_counted_but_only_the_first_are_listed()
    {
        Report(problems.Error, TooMany);

        Assert.Equal(TooMany, problems.ErrorCount);
        Assert.Equal(Enumerable.Range(1, Problems.MostListed).Select(Line), problems.Listed.Select(each => each.Place));
    }

    [Fact]
    public void A_flood_of_warnings_is_capped_and_does_not_hide_an_error()
    {
        Report(problems.Warn, TooMany);
        Report(problems.Error, 1);

        Assert.Equal(Problems.MostListed, problems.Listed.Count(problem => problem.IsWarning));
        Assert.False(problems.Listed[^1].IsWarning);
    }

    [Fact]
    public void Only_an_error_stops_the_run()
    {
        Report(problems.Warn, 1);
        Assert.False(problems.HasErrors);

        Report(problems.Error, 1);
        Assert.True(problems.HasErrors);
    }

    [Fact]
    public void A_repeated_error_is_listed_and_counted_once()
    {
        Report(problems.Error, 1);
        Report(problems.Error, 1);

        Assert.Equal("units.csv, line 1: It is wrong. Mend it.", Assert.Single(problems.Listed).ToString());
        Assert.Equal(1, problems.ErrorCount);
    }

    private static Place Line(int line) => Place.Line("units.csv", line);

    private static void Report(Action<Place, string, string> report, int lineCount)
    {
        for (var line = 1; line <= lineCount; line++)
        {
            report(Line(line), "It is wrong.", "Mend it.");
        }
    }
}

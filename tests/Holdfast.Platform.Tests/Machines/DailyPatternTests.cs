using Holdfast.Profiler.Machines;
using static Holdfast.Platform.Tests.Machines.Beats;

namespace Holdfast.Platform.Tests.Machines;

public sealed class DailyPatternTests
{
    private readonly MachineRanking ranking = new(new Thresholds());
    private DateTimeOffset today = Midnight;

    [Fact]
    public void A_machine_that_is_occupied_each_morning_is_out_from_a_little_before()
    {
        LiveOneDay(hasClass: true);
        Assert.DoesNotContain(LiveOneDay(hasClass: true), reason => reason?.Contains("usually") == true);

        var reasons = LiveOneDay(hasClass: false);

        Assert.Equal("usually busy at 09:00 UTC", reasons[(8 * 60) + 45]);
        Assert.Equal(15 + 60, reasons.Count(reason => reason is not null));
    }

    [Fact]
    public void A_habit_that_has_ended_is_forgotten()
    {
        LiveOneDay(hasClass: true);
        LiveOneDay(hasClass: true);
        LiveOneDay(hasClass: false);

        Assert.All(LiveOneDay(hasClass: false), Assert.Null);
    }

    [Fact]
    public void A_glimpse_of_a_quarter_hour_says_nothing_of_it()
    {
        var pattern = new DailyPattern();
        for (var day = 0; day < 5; day++)
        {
            pattern.Observe(Midnight.AddDays(day), isBusy: true);
        }

        Assert.Null(pattern.Warning(Midnight));
    }

    [Theory]
    [InlineData("""{"format":1,"habits":[{"days":2,"busy":1}]}""", true)]
    [InlineData("""{"format":1,"habits":[{"days":2,"busy":7}]}""", false)]
    [InlineData("""{"format":1,"habits":[{"days":2,""", false)]
    [InlineData("null", false)]
    public void A_stored_pattern_is_recalled_unless_it_is_damaged(string json, bool isRecalled)
    {
        var pattern = new DailyPattern();

        pattern.Restore(StoredPattern.Read(System.Text.Encoding.UTF8.GetBytes(json))!);

        Assert.Equal(isRecalled, pattern.Warning(Midnight) is not null);
    }

    /// <returns>Why the machine was out, for each minute.</returns>
    private List<string?> LiveOneDay(bool hasClass)
    {
        var reasons = new List<string?>();
        for (var now = today; now < today.AddDays(1); now = now.AddMinutes(1))
        {
            reasons.Add(ranking.Rank([Of("lab", hasClass && now.Hour == 9 ? Occupied : Idle)], now)[0].Out);
        }

        today = today.AddDays(1);
        return reasons;
    }
}

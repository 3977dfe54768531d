namespace Holdfast.Profiler.Machines;

/// <summary>What a machine's past days say of one quarter of an hour.</summary>
/// <param name="Days">On how many it was watched.</param>
/// <param name="Busy">The share of it spent over a threshold, with recent days counting most.</param>
public readonly record struct TypicalLoad(int Days, double Busy);

/// <summary>At which times of day, in UTC, others usually occupy a machine (section 4.5.1).</summary>
public sealed class DailyPattern
{
    public const int Quarters = 96;

    /// <summary>One busy afternoon is not yet a habit.</summary>
    private const int LeastDays = 2;
    private const double WeightOfLatestDay = 0.3;
    private const double UsuallyBusy = 0.75;

    private static readonly TimeSpan Quarter = TimeSpan.FromDays(1) / Quarters;
    private static readonly TimeSpan LeastWatch = TimeSpan.FromMinutes(2);

    private readonly TypicalLoad[] habits = new TypicalLoad[Quarters];
    private DateTimeOffset watchedSince;
    private int looks;
    private int busyLooks;

    public IReadOnlyList<TypicalLoad> Habits => habits;

    /// <summary>Rises whenever <see cref="Habits"/> gains something that is worth saving.</summary>
    public int Revision { get; private set; }

    public DateTimeOffset LastSeen { get; private set; }

    public void Observe(DateTimeOffset now, bool isBusy)
    {
        if (now.UtcTicks / Quarter.Ticks != watchedSince.UtcTicks / Quarter.Ticks)
        {
            CloseQuarter();
            watchedSince = now;
            looks = 0;
            busyLooks = 0;
        }

        LastSeen = now;
        looks++;
        busyLooks += isBusy ? 1 : 0;
    }

    /// <returns>If this quarter of an hour or the next is usually busy, that in words. Otherwise null.</returns>
    public string? Warning(DateTimeOffset now) => WarningOf(QuarterOf(now)) ?? WarningOf(QuarterOf(now + Quarter));

    /// <summary>Takes in what an earlier process learned, wherever that rests on more days.</summary>
    public void Recall(IReadOnlyList<TypicalLoad> earlier)
    {
        foreach (var (quarter, habit) in earlier.Take(Quarters).Index())
        {
            if (habit.Days > habits[quarter].Days && habit.Busy is >= 0 and <= 1)
            {
                habits[quarter] = habit;
            }
        }
    }

    private static int QuarterOf(DateTimeOffset time) => (int)(time.UtcTicks / Quarter.Ticks % Quarters);

    private string? WarningOf(int quarter) => habits[quarter] is { Days: >= LeastDays, Busy: >= UsuallyBusy }
        ? $"usually busy at {quarter * Quarter:hh\\:mm} UTC"
        : null;

    private void CloseQuarter()
    {
        if (looks == 0 || LastSeen - watchedSince < LeastWatch)
        {
            return;
        }

        ref var habit = ref habits[QuarterOf(watchedSince)];
        var weight = Math.Max(WeightOfLatestDay, 1 / (habit.Days + 1.0));
        habit = new TypicalLoad(habit.Days + 1, habit.Busy + (weight * (((double)busyLooks / looks) - habit.Busy)));
        Revision++;
    }
}

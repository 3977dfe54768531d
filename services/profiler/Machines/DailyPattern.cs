namespace Holdfast.Profiler.Machines;

/// <summary>What a machine's past days say of one quarter of an hour.</summary>
/// <param name="Days">On how many it was watched.</param>
/// <param name="Busy">The share of it spent over a threshold, with recent days counting most.</param>
public readonly record struct TypicalLoad(int Days, double Busy);

/// <summary>At which times of day, in UTC, others usually occupy a machine (section 4.5.1).</summary>
public sealed class DailyPattern
{
    public const int Quarters = 96;

    /// <summary>One busy day is too little evidence of a pattern.</summary>
    private const int LeastDays = 2;
    private const double WeightOfLatestDay = 0.3;
    private const double UsuallyBusy = 0.75;

    private static readonly TimeSpan Quarter = TimeSpan.FromDays(1) / Quarters;
    private static readonly TimeSpan LeastWatch = TimeSpan.FromMinutes(2);

    private readonly TypicalLoad[] loads = new TypicalLoad[Quarters];
    private DateTimeOffset watchedSince;
    private int samples;
    private int busySamples;

    public IReadOnlyList<TypicalLoad> Loads => loads;

    /// <summary>Rises whenever <see cref="Loads"/> gains something that is worth saving.</summary>
    public int Revision { get; private set; }

    public DateTimeOffset LastSeen { get; private set; }

    public void Observe(DateTimeOffset now, bool isBusy)
    {
        if (now.UtcTicks / Quarter.Ticks != watchedSince.UtcTicks / Quarter.Ticks)
        {
            CloseQuarter();
            watchedSince = now;
            samples = 0;
            busySamples = 0;
        }

        LastSeen = now;
        samples++;
        busySamples += isBusy ? 1 : 0;
    }

    /// <returns>If this quarter of an hour or the next is usually busy, that in words. Otherwise null.</returns>
    public string? Warning(DateTimeOffset now) => WarningOf(QuarterOf(now)) ?? WarningOf(QuarterOf(now + Quarter));

    /// <summary>Takes in what an earlier process learned, wherever that rests on more days.</summary>
    public void Restore(IReadOnlyList<TypicalLoad> earlier)
    {
        foreach (var (quarter, load) in earlier.Take(Quarters).Index())
        {
            if (load.Days > loads[quarter].Days && load.Busy is >= 0 and <= 1)
            {
                loads[quarter] = load;
            }
        }
    }

    private static int QuarterOf(DateTimeOffset time) => (int)(time.UtcTicks / Quarter.Ticks % Quarters);

    private string? WarningOf(int quarter) => loads[quarter] is { Days: >= LeastDays, Busy: >= UsuallyBusy }
        ? $"usually busy at {quarter * Quarter:hh\\:mm} UTC"
        : null;

    private void CloseQuarter()
    {
        if (samples == 0 || LastSeen - watchedSince < LeastWatch)
        {
            return;
        }

        ref var load = ref loads[QuarterOf(watchedSince)];
        var weight = Math.Max(WeightOfLatestDay, 1 / (load.Days + 1.0));
        load = new TypicalLoad(load.Days + 1, load.Busy + (weight * (((double)busySamples / samples) - load.Busy)));
        Revision++;
    }
}

namespace Holdfast.Profiler.Machines;

/// <summary>
/// The sorted list of section 4.5 of Sui, Malensek, Harvey and Pallickara: workers by benchmark speed and forecast
/// slowdown, with those on occupied machines last.
/// </summary>
public sealed class MachineRanking(Thresholds thresholds)
{
    /// <summary>No real machine is this many times faster or slower than the median, so the figure is wrong.</summary>
    private const double WidestRatio = 1000;

    private static readonly TimeSpan LongestAbsence = TimeSpan.FromHours(1);

    private readonly SlowdownModel slowdowns = new();
    private readonly Dictionary<string, DailyPattern> patterns = [];
    private Dictionary<string, int> learnedRepeats = [];

    /// <summary>By host.</summary>
    public IReadOnlyDictionary<string, DailyPattern> Patterns => patterns;

    /// <returns>Every worker, the best first.</returns>
    public List<WorkerRank> Rank(IEnumerable<Heartbeat> roster, DateTimeOffset now)
    {
        var machines = MachineGrouping.Of(roster);
        Learn(machines);
        var ranks = Assess(machines, now);
        foreach (var (host, _) in patterns.Where(each => now - each.Value.LastSeen > LongestAbsence).ToList())
        {
            patterns.Remove(host);
        }

        var standings = RelativeSpeeds.Of([.. ranks.Select(rank => (rank.Speed ?? 1) / rank.Slowdown)]);
        return
        [
            .. ranks.Select((rank, index) => rank with { Standing = standings[index] })
                .OrderBy(rank => rank.Out is not null)
                .ThenByDescending(rank => rank.Standing)
                .ThenBy(rank => rank.Worker.Length)
                .ThenBy(rank => rank.Worker, StringComparer.Ordinal),
        ];
    }

    private static double MedianOfKnown(IEnumerable<double> figures) =>
        Figure.Median(figures.Where(figure => figure > 0 && Figure.IsSound(figure)));

    private static double? SpeedOf(Heartbeat beat, double usualSeconds) =>
        usualSeconds / beat.Benchmark?.BestSeconds is > 1 / WidestRatio and < WidestRatio and var speed ? speed : null;

    /// <summary>Learns from each run of the benchmark once, though many heartbeats carry its result.</summary>
    private void Learn(List<Machine> machines)
    {
        var repeats = new Dictionary<string, int>();
        foreach (var machine in machines)
        {
            foreach (var beat in machine.Workers)
            {
                if (beat is { Benchmark: { BestSeconds: > 0 } times, Load: not null })
                {
                    repeats[beat.Worker] = times.Repeat;
                    if (learnedRepeats.GetValueOrDefault(beat.Worker, times.Repeat) != times.Repeat)
                    {
                        slowdowns.Learn(machine, times.LatestSeconds / times.BestSeconds);
                    }
                }
            }
        }

        learnedRepeats = repeats;
    }

    private List<WorkerRank> Assess(List<Machine> machines, DateTimeOffset now)
    {
        var usualCores = MedianOfKnown(machines.Select(machine => machine.Cores));
        var usualMemory = MedianOfKnown(machines.Select(machine => machine.MemoryBytes));
        var usualSeconds = MedianOfKnown(
            machines.SelectMany(machine => machine.Workers).Select(beat => beat.Benchmark?.BestSeconds ?? 0));

        string? FindExceeded(Machine machine) => thresholds.FindExceeded(machine, usualCores, usualMemory);

        var wholeHosts = machines.Where(machine => !machine.HasQuota).ToLookup(machine => machine.Host);
        var ranks = new List<WorkerRank>();
        foreach (var machine in machines)
        {
            // A quota hides how busy its host is, and must not put its worker ahead of neighbours who can see that.
            var around = machine.HasQuota ? wholeHosts[machine.Host].FirstOrDefault() : null;
            var exceeded = FindExceeded(machine) ?? (around is null ? null : FindExceeded(around));
            var pattern = patterns.GetValueOrDefault(machine.Host) ?? (patterns[machine.Host] = new DailyPattern());
            pattern.Observe(now, isBusy: exceeded is not null);

            var slowdown = slowdowns.Forecast(machine);
            var reason = exceeded ?? pattern.Warning(now);
            ranks.AddRange(machine.Workers.Select(
                beat => new WorkerRank(beat.Worker, SpeedOf(beat, usualSeconds), slowdown, Standing: 1, reason)));
        }

        return ranks;
    }
}

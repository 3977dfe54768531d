using System.Diagnostics;

namespace Holdfast.Soak;

/// <summary>Keeps several runs going under faults for a time, lets them end, and looks at what is left.</summary>
internal sealed class SoakTrial(RunningCluster cluster, Servers servers, int seed, TextWriter log)
{
    private const int Users = 3;
    private const int FaultsBetweenMeasures = 6;

    private const int RunsBetweenLies = 4;
    private const int MemorySamples = 30;

    /// <summary>Forecasts for each model, machines' histories, the quarantine and the indexes of runs.</summary>
    private const int MostNewKeys = 16;

    private readonly SoakReport report = new();
    private readonly List<double> megabytes = [];
    private readonly Stopwatch age = new();

    public async Task<SoakReport> Run(TimeSpan length, CancellationToken cancel = default)
    {
        var jobs = await Task.WhenAll(Job.All.Select(job => job.FindAnswer(cluster)));
        var before = await Footprint.Measure(cluster, servers);
        age.Start();
        Note($"{before}");
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        ending.CancelAfter(length);
        var users = Enumerable.Range(1, Users).Select(user => Use(jobs, user, ending.Token));
        await Task.WhenAll([.. users, Sabotage(ending.Token), SampleMemory(length, ending.Token)]);
        await CheckRemains(before);
        Note($"Megabytes: {string.Join(' ', megabytes.Select(Math.Floor))}");
        if (MemoryTrend.FindProblem(megabytes) is { } growth)
        {
            report.Problems.Add(growth);
        }

        if (report.LiarsOutvoted == 0)
        {
            report.Problems.Add("No lying worker was outvoted.");
        }

        return report;
    }

    private async Task Use(Job[] jobs, int number, CancellationToken ending)
    {
        var random = new Random((seed * 100) + number);
        for (var run = 0; !ending.IsCancellationRequested; run++)
        {
            // Only one user's runs have a liar, since two at once would leave too few workers for a vote.
            var hasLiar = number == 1 && (run % RunsBetweenLies == 0 || report.LiarsOutvoted == 0);
            var job = jobs[hasLiar ? 0 : random.Next(jobs.Length)];
            var user = new User(cluster, job, hasLiar ? Job.Lie : [job.Policies[random.Next(job.Policies.Length)]]);
            var problem = await user.SeeThrough();
            lock (report)
            {
                report.Runs++;
                report.Recoveries += user.Latest?.Counts.Recoveries ?? 0;
                report.LiarsOutvoted += hasLiar ? user.Latest?.Counts.Outvoted ?? 0 : 0;
                report.Resubmissions += user.Resubmissions;
                if (problem is not null)
                {
                    report.Problems.Add(problem);
                    Note(problem);
                }
            }
        }
    }

    private async Task Sabotage(CancellationToken ending)
    {
        var random = new Random(seed);
        var saboteur = new Saboteur(cluster, servers, random);
        await Pause(random, ending);
        while (!ending.IsCancellationRequested)
        {
            // Even the shortest soak kills a leader.
            var strike = report.Faults.Count == 0 ? saboteur.KillLeader("coordinator") : saboteur.Strike();
            var (kind, victim) = await strike;
            report.Faults.Add(kind);
            Note($"{kind} {victim}");
            if (report.Faults.Count % FaultsBetweenMeasures == 0)
            {
                Note($"{await Footprint.Measure(cluster, servers)}, after {report.Runs} runs");
            }

            await Pause(random, ending);
        }
    }

    /// <summary>One fault in four comes on the heels of the last.</summary>
    private static async Task Pause(Random random, CancellationToken ending) =>
        await Task.Delay(random.Next(4) == 0 ? random.Next(1000) : random.Next(4000, 20_000), ending)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task CheckRemains(Footprint before)
    {
        await cluster.UntilWhole();
        var after = before;
        bool IsFlat() => after.Queues <= before.Queues
            && after.RunKeys <= before.RunKeys
            && after.OtherKeys <= before.OtherKeys + MostNewKeys;
        try
        {
            // A dead process's queues take some seconds to expire.
            await Eventually.True(
                async () => (after = await Footprint.Measure(cluster, servers)) is not null && IsFlat());
        }
        catch (TimeoutException)
        {
            report.Problems.Add($"It began with {before}, and ended with {after}.");
        }

        Note($"{after}");
    }

    private async Task SampleMemory(TimeSpan length, CancellationToken ending)
    {
        while (!ending.IsCancellationRequested)
        {
            megabytes.Add(Footprint.MeasureMegabytes(cluster));
            await Task.Delay(length / MemorySamples, ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Note(string text) => log.WriteLine($"{age.Elapsed:hh\\:mm\\:ss} {text}");
}

using System.Diagnostics;

namespace Holdfast.Soak;

/// <summary>Keeps several runs going under faults for a time, lets them end, and looks at what is left.</summary>
internal sealed class SoakTrial(RunningCluster cluster, Servers servers, int seed, TextWriter diary)
{
    private const int Users = 3;
    private const int FaultsBetweenMeasures = 6;

    /// <summary>
    /// The first third of a soak is left out, as code is still being compiled and heaps are finding their size.
    /// </summary>
    private const double MostGrowth = 1.1;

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
        var users = Enumerable.Range(1, Users).Select(user => Use(jobs, new Random((seed * 100) + user), ending.Token));
        await Task.WhenAll([.. users, Sabotage(ending.Token)]);
        await CheckRemains(before);
        CheckMemory();
        return report;
    }

    private async Task Use(Job[] jobs, Random random, CancellationToken ending)
    {
        while (!ending.IsCancellationRequested)
        {
            var job = jobs[random.Next(jobs.Length)];
            var user = new User(cluster, job, job.Policies[random.Next(job.Policies.Length)]);
            var problem = await user.SeeThrough();
            lock (report)
            {
                report.Runs++;
                report.Recoveries += user.Latest?.Counts.Recoveries ?? 0;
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
            var (kind, victim) = await saboteur.Strike();
            report.Faults.Add(kind);
            Note($"{kind} {victim}");
            if (report.Faults.Count % FaultsBetweenMeasures == 0)
            {
                var footprint = await Footprint.Measure(cluster, servers);
                megabytes.Add(footprint.Megabytes);
                Note($"{footprint}, after {report.Runs} runs");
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

    private void CheckMemory()
    {
        var third = megabytes.Count / 3;
        var middle = Figure.Median(megabytes.Skip(third).Take(third));
        var last = Figure.Median(megabytes.TakeLast(third));
        Note(third == 0 ? "Too short to judge memory." : $"{middle:0} MB in the middle third, {last:0} in the last");
        if (last > MostGrowth * middle)
        {
            report.Problems.Add($"Memory has grown from {middle:0} to {last:0} MB.");
        }
    }

    private void Note(string text) => diary.WriteLine($"{age.Elapsed:hh\\:mm\\:ss} {text}");
}

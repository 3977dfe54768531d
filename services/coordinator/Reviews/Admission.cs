namespace Holdfast.Coordinator.Reviews;

/// <summary>Decides which runs may go ahead, and offers each the workers that can give it most.</summary>
/// <param name="mostRuns">How many may share the workers at once. The others queue.</param>
public sealed class Admission(int mostRuns, WorkerChoice choice = WorkerChoice.Ranked)
{
    /// <param name="runs">The active ones, the oldest first.</param>
    /// <param name="roster">Null until one has been heard.</param>
    /// <param name="ranking">A worker that it lacks counts as a usual one.</param>
    public IEnumerable<RunReviewed> Review(
        IReadOnlyList<RunSummary> runs,
        IReadOnlyList<Heartbeat>? roster,
        IReadOnlyList<WorkerRank>? ranking = null)
    {
        var started = runs.Where(run => run.Status != RunStatus.Queued).ToList();
        var load = started.SelectMany(run => run.Workers).CountBy(worker => worker).ToDictionary();
        var ranks = (choice == WorkerChoice.Ranked ? ranking ?? [] : []).ToDictionary(rank => rank.Worker);
        double StandingOf(string worker) => ranks.GetValueOrDefault(worker)?.Standing ?? 1;

        var staying = roster?.Where(worker => !worker.IsLeaving).ToList();
        var offered = staying?
            .Select(worker => worker.Worker)
            .OrderBy(name => ranks.GetValueOrDefault(name)?.Out is not null)

            // A worker takes a step of each of its runs in turn, so one more run would get this much of it.
            .ThenByDescending(name => StandingOf(name) / (1 + load.GetValueOrDefault(name)))

            // By length first, so that worker-2 comes before worker-10.
            .ThenBy(name => name.Length)
            .ThenBy(name => name, StringComparer.Ordinal)
            .ToList();
        List<string> leaving = [.. roster?.Where(worker => worker.IsLeaving).Select(worker => worker.Worker) ?? []];
        var avoided = ListAvoided(staying ?? [], ranks);

        var sites = (roster ?? [])
            .ToDictionary(beat => beat.Worker, beat => new WorkerSite(beat.Host, beat.Zone, beat.Key));
        var speeds =
            ranks.Values.Where(rank => rank.Standing != 1).ToDictionary(rank => rank.Worker, rank => rank.Standing);
        var admitted = Admit(runs);
        foreach (var run in runs)
        {
            var workers = choice == WorkerChoice.Random && offered is not null ? Shuffle(offered, run.Run) : offered;
            yield return new RunReviewed(run.Run, workers, leaving, admitted.Contains(run.Run))
            {
                IsAlone = run.RunsAlone,
                Avoided = avoided,
                Sites = sites,
                Speeds = speeds,
            };
        }
    }

    /// <summary>No run passes one that waits to be alone, or that one might wait for ever.</summary>
    private HashSet<Guid> Admit(IReadOnlyList<RunSummary> runs)
    {
        var admitted = runs.Where(run => run.Status != RunStatus.Queued).ToList();
        foreach (var run in runs.Where(run => run.Status == RunStatus.Queued))
        {
            var places = run.RunsAlone || admitted.Exists(other => other.RunsAlone) ? 1 : mostRuns;
            if (admitted.Count >= places)
            {
                break;
            }

            admitted.Add(run);
        }

        return [.. admitted.Select(run => run.Run)];
    }

    /// <summary>Those that are out, unless there is no other host to go to or most workers would be lost.</summary>
    private static List<string> ListAvoided(List<Heartbeat> staying, Dictionary<string, WorkerRank> ranks)
    {
        var names = staying.Select(worker => worker.Worker);
        var excluded = names.Where(name => ranks.GetValueOrDefault(name)?.Out is not null).ToList();
        var hasOtherHost = staying.Exists(worker => worker.Host != staying[0].Host);
        return hasOtherHost && 2 * excluded.Count <= staying.Count ? excluded : [];
    }

    /// <summary>The same way at each review of a run.</summary>
    private static List<string> Shuffle(List<string> workers, Guid run)
    {
        var shuffled = workers.Order(StringComparer.Ordinal).ToArray();
        new Random(run.GetHashCode()).Shuffle(shuffled);
        return [.. shuffled];
    }
}

namespace Holdfast.Simulator.Recipes;

/// <summary>A workload, and the policies that it runs under.</summary>
/// <param name="Changes">As for <c>--set</c>.</param>
internal sealed record RunRecipe(Workload Workload, IReadOnlyList<string> Changes, int? MostWorkers = null)
{
    /// <summary>How many workers it needs to take a step.</summary>
    public int Quorum { get; init; } = 1;

    public static RunRecipe Draw(Dice dice, int workers)
    {
        var workload = dice.Chance(0.15)
            ? dice.Pick(Workload.Studies)
            : dice.Pick(Workload.All) with { Iterations = dice.Pick(1, 1, 1, 2, 9, 9, 30) };
        workload = workload with { Seed = dice.Between(1, 3) };
        var replication = DrawReplication(dice, workers);
        var spares = dice.Chance(0.4) ? dice.Between(0, Math.Min(2, workers - replication.CountCopies())) : 0;
        List<string> changes =
        [
            $"checkpoints={DrawCheckpoints(dice)}",
            $"balancing.policy={dice.Pick("proactive", "proactive", "split-merge", "self-clustering", "none")}",
            $"speculation.spares={spares}",
            $"partition.strategy={dice.Pick("auto", "auto", "round-robin", "random")}",
        ];
        if (replication.Mode != ReplicationMode.None)
        {
            changes.Add(
                $"replication={{mode: {$"{replication.Mode}".ToLowerInvariant()}, faults: {replication.Faults}}}");
        }
        else
        {
            changes.AddRange(workload.HasEvents && dice.Chance(0.5) ? ["sync.mode=optimistic"] : []);
            changes.AddRange(dice.Chance(0.1) ? [$"cpu.policy={dice.Pick("fixed", "naive", "arma")}"] : []);
        }

        if (replication.Mode == ReplicationMode.Byzantine)
        {
            var lies = Enumerable.Range(0, replication.Faults).Select(_ => DrawLie(dice, workers, workload));
            changes.Add($"faults=[{string.Join(", ", lies)}]");
        }

        var needed = replication.CountCopies() + spares;
        return new RunRecipe(workload, changes, dice.Chance(0.2) ? dice.Between(needed, workers) : null)
        {
            Quorum = replication.CountQuorum(),
        };
    }

    public static string DrawLie(Dice dice, int workers, Workload workload) =>
        $"{{kind: corrupt, worker: {dice.Between(1, workers)}, step: {dice.Between(1, workload.Steps)}, "
        + $"target: {dice.Pick("state", "batch", "output", "receivers", "silence")}}}";

    public override string ToString() =>
        $"{Workload.Model}, seed {Workload.Seed}, {Workload.Iterations} iterations, at most {MostWorkers} workers: "
        + string.Join(' ', Changes);

    private static ReplicationSettings DrawReplication(Dice dice, int workers)
    {
        var mode =
            dice.Pick(ReplicationMode.None, ReplicationMode.None, ReplicationMode.Crash, ReplicationMode.Byzantine);
        var wanted = new ReplicationSettings(mode, dice.Pick(1, 1, 2));
        return wanted.CountCopies() <= workers ? wanted : new();
    }

    private static string DrawCheckpoints(Dice dice) => dice.Between(1, 10) switch
    {
        1 => "{policy: none}",
        <= 4 => $"{{policy: adaptive, max-lost: {dice.Pick("1s", "3s", "2m")}}}",
        _ => $"{{policy: fixed, every: {dice.Between(1, 9)}, encoding: {dice.Pick("plain", "compressed", "delta")}}}",
    };
}

using Holdfast.Gateway.Workers;

namespace Holdfast.Cli.Display;

/// <summary>A cluster's runs and workers, for people to read.</summary>
internal static class ClusterTables
{
    private const double BytesPerMegabyte = 1024 * 1024;

    public static void Show(IEnumerable<RunSummary> runs) => StandardOutput.WriteColumns(
        [
            ["RUN", "MODEL", "STATUS", "DONE", "STEPS", "WORKERS", "SUBMITTED", "NAME"],
            .. runs.Select(run => (string[])
            [
                $"{run.Run}",
                run.IsApproximate ? $"{run.Model} (approximate)" : run.Model ?? "-",
                StatusOf(run),
                $"{run.Progress:0%}",
                $"{run.Steps:N0}",
                $"{run.Workers.Count}",
                $"{run.SubmittedAt.ToLocalTime():yyyy-MM-dd HH:mm}",
                run.Name ?? "",
            ]),
        ]);

    public static void Show(IEnumerable<WorkerView> workers) => StandardOutput.WriteColumns(
        [
            ["RANK", "WORKER", "HOST", "SPEED", "SLOWDOWN", "COPIES", "CPU", "MEMORY", "STATE"],
            .. workers.Select(worker => (string[])
            [
                worker.Rank is { } rank ? $"{rank}" : "-",
                worker.Name,
                worker.Host,
                worker.Speed is { } speed ? $"{speed:0.00}" : "-",
                worker.Slowdown is { } slowdown ? $"{slowdown:0.00}" : "-",
                $"{worker.Copies}",
                $"{worker.Cpu:0%}",
                $"{worker.MemoryBytes / BytesPerMegabyte:N0} MB",
                StateOf(worker),
            ]),
        ]);

    public static void Show(RunSummary run)
    {
        (string Label, string? Value)[] facts =
        [
            ("Run", $"{run.Run}"),
            ("Name", run.Name),
            ("Model", run.Model),
            ("Status", StatusOf(run)),
            ("Note", run.Note),
            ("Done", $"{run.Progress:0%}, {Messages.Count(run.Steps, "step")}"),
            ("Iterations", $"{run.FinishedIterations:N0} of {run.Iterations:N0}"),
            ("Workers", string.Join(", ", run.Workers)),
            ("Checkpoints", $"{run.Counts.Checkpoints:N0}"),
            ("Recoveries", $"{run.Counts.Recoveries:N0}"),
            ("Digest", run.Digest),
            ("Approximate", run.IsApproximate ? $"{run.LateShare:0.###%} of the events were late" : null),
            .. run.Warnings.Select(warning => ("Warning", (string?)warning)),
            .. (run.Error ?? "").Split('\n').Select(line => ("Error", (string?)line)),
        ];
        var known = facts.Where(fact => !string.IsNullOrEmpty(fact.Value));
        StandardOutput.WriteColumns([.. known.Select(fact => new[] { fact.Label, fact.Value! })]);
    }

    private static string StateOf(WorkerView worker) => worker switch
    {
        { Quarantined: true } => "quarantined",
        { Leaving: true } => "leaving",
        { Out: { } reason } => $"out: {reason}",
        _ => "alive",
    };

    private static string StatusOf(RunSummary run) => run.Asked is { } asked
        ? $"{Messages.Word(run.Status)}, asked to {asked.ToString().ToLowerInvariant()}"
        : Messages.Word(run.Status);
}

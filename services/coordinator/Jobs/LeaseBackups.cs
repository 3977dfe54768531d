namespace Holdfast.Coordinator.Jobs;

/// <summary>Tells the speculator of leases that may be late, and gives a second copy to those that it picks.</summary>
public sealed class LeaseBackups(JobState run, DateTimeOffset now)
{
    private const int MostListed = 32;

    private bool AreAllowed => run.Plan.Speculation.IsEnabled && run.Plan.Replication.Mode == ReplicationMode.None;

    /// <returns>Null unless a worker is idle, and some lease has taken longer than was expected.</returns>
    public LeasesOutstanding? ListLate()
    {
        if (!AreAllowed || run.Pace.SecondsOfAJob is not { } pace || FindIdle(lease: null) is null)
        {
            return null;
        }

        var ages =
            from lease in run.Leases.Open
            where MayHaveBackup(lease)
            let copy = lease.Copies[0]
            let seconds = Math.Min(
                (now - copy.GrantedAt).TotalSeconds,
                (now - run.HolderOf(copy.Worker!).FinishedAt).TotalSeconds)
            where seconds > pace * lease.Jobs.Count
            select new LeaseAge(lease.Jobs, seconds, pace * lease.Jobs.Count, copy.Done / lease.Jobs.Count);
        return ages.Take(MostListed).ToList() is [_, ..] late ? new LeasesOutstanding(run.CorrelationId, late) : null;
    }

    public void GrantIfIdle(LeaseBackupAdvised advice)
    {
        if (!AreAllowed
            || run.Leases.Find(advice.Jobs) is not { } lease
            || !MayHaveBackup(lease)
            || FindIdle(lease) is not { } idle)
        {
            return;
        }

        var late = lease.Copies[0].Worker!;
        var backup = new LeaseCopy { Checkpoints = lease.Copies[0].Checkpoints };
        lease.Copies.Add(backup);
        new LeaseDealer(run, run.Jobs.End, now).Grant(lease, backup, idle);
        run.History.Counts = run.History.Counts with { Speculations = run.History.Counts.Speculations + 1 };
        run.History.Mark(new(MarkKind.Backup, $"{idle} backed up {late}", idle));
        run.Backups[lease.Jobs.First] =
            new Decision(DecisionKind.Backup, run.Epoch, run.History.Counts.Rounds + 1, run.Work.Steps, advice.Prospect)
            {
                From = late,
                To = idle,
            };
    }

    public void CountWinner(OpenLease lease, LeaseReported report)
    {
        if (run.Backups.Remove(lease.Jobs.First, out var decision))
        {
            run.History.Decisions.Add(decision with { Winner = report.Worker, Seconds = report.Seconds });
        }
    }

    /// <summary>A worker killed by the scenario's <c>faults</c> gets none, so that its death is detected.</summary>
    private bool MayHaveBackup(OpenLease lease) => lease is { Copies: [{ IsHeld: true } copy], IsSuspect: false }
        && !RehearsedFaults.HaveKilled(run.Plan, run, copy.Worker!);

    /// <summary>Spares come last among the members, and are taken first.</summary>
    private string? FindIdle(OpenLease? lease)
    {
        var holdings = new Holdings(run.Leases);
        return run.Workers.Members.LastOrDefault(
            worker => holdings.Of(worker).Count == 0 && lease?.Copies[0].Worker != worker);
    }
}

namespace Holdfast.Simulator;

/// <summary>What a trace says of each message.</summary>
internal static class MessageText
{
    /// <returns>Null for those that come all the time, and change nothing.</returns>
    public static string? Of(object message) => message switch
    {
        RoundOpened round => $"{Tail(round.Run)} {Tail(round.Stamp)} epoch {round.Epoch} round {round.Round}, "
            + $"steps {round.Cut.Steps}, checkpoint {round.Checkpoint?.Number}, move {round.Cut.IsMove}: "
            + string.Join(" | ", round.Orders.Select(Of)),
        RoundOrdered order => $"{Tail(order.Round.Stamp)} round {order.Round.Round} for {order.Worker}",
        ShardReported report =>
            $"{Tail(report.Stamp)} shard {report.Shard}, {report.Steps} steps {report.Fault?.Cause}",
        BallotCast ballot => $"{Tail(ballot.Stamp)} shard {ballot.Shard} {ballot.Trouble?.Cause}",
        RoundVoted verdict => $"{Tail(verdict.Stamp)} {verdict.Failure?.Cause} "
            + string.Join(", ", verdict.Dissents.Select(each => $"{each.Worker}: {each.Reason}")
                .Concat(verdict.Absent.Select(each => $"{each.Worker} is absent"))
                .Concat(verdict.LostSince.Select(worker => $"{worker} has since lost a copy"))),
        MergeRequested merge => $"{Tail(merge.Stamp)} epoch {merge.Epoch} {(merge.IsLast ? "last " : "")}"
            + string.Join(' ', merge.Rows.Select(rows => rows.Name)),
        RowsMerged merged => $"{Tail(merged.Stamp)} {string.Join(' ', merged.Output.Files.Select(LengthOf))}",
        ShardSaved saved => $"{Tail(saved.Stamp)} shard {saved.Shard}",
        CommitRequested commit => $"epoch {commit.Manifest.Epoch} checkpoint {commit.Manifest.Number}",
        CheckpointCommitted commit => $"epoch {commit.Epoch} checkpoint {commit.Number}",
        CheckpointWanted wanted => $"epoch {wanted.Epoch} below {wanted.Below}",
        CheckpointFound found => $"epoch {found.Epoch}: {found.Manifest?.Number} {string.Join(' ', found.Warnings)}",
        RunFaulted fault => $"{Tail(fault.Run)} epoch {fault.Epoch} {fault.Kind} {fault.Cause}",
        RunChanged { Summary: { Status: not RunStatus.Running } run } =>
            $"{Tail(run.Run)} {run.Status} {run.Note} {run.Error}",
        LeasesGranted grant =>
            $"{Tail(grant.Run)} {grant.Worker} epoch {grant.Terms.Epoch}{(grant.Terms.IsDraining ? " drain" : "")}: "
            + string.Join(", ", grant.Leases.Select(lease => $"{Of(lease.Jobs)} #{lease.Grant} {lease.Isolation}")),
        LeaseReported report => $"{Of(report.Jobs)} #{report.Grant} {report.Stage} {report.Work.Steps} steps "
            + $"{report.Checkpoint?.Rows} {report.Damage} {report.LostOutput}",
        PartsCommitRequested commit =>
            $"{Tail(commit.Stamp)} {string.Join(", ", commit.Leases.Select(lease => Of(lease.Jobs)))}",
        PartsCommitted commit =>
            $"{Tail(commit.Stamp)} {commit.Committed} leases, {commit.Output.Point.Finished} iterations",
        LeasesVoted voted =>
            string.Join(", ", voted.Verdicts.Select(each => $"{Of(each.Jobs)} {each.Winner is not null}")),
        ChangeRequested change => $"{Tail(change.Run)} {change.Change}",
        IRunMessage other => Tail(other.Run),
        _ => null,
    };

    private static string Of(ShardOrder order) =>
        $"{string.Join(',', order.ListCopies())}{(order.Backup is null ? "" : $" backup {order.Backup}")}"
        + $"{string.Concat(order.Rebuilt.Select(worker => $" new {worker}"))} [{string.Join(',', order.Iterations)}]";

    private static string Of(JobRange jobs) => $"{jobs.First}+{jobs.Count}";

    private static long LengthOf(TableFile file) => file.Written.Length;

    private static string Tail(Guid id) => $"{id:N}"[..8];
}

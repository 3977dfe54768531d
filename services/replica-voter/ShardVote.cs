namespace Holdfast.ReplicaVoter;

/// <summary>The ballots of one shard's copies in one round.</summary>
public sealed class ShardVote(int shard, ShardOrder order, ReplicationMode mode, int quorum)
{
    private readonly List<(BallotCast Ballot, string Claim)> cast = [];

    public IEnumerable<BallotCast> Ballots => cast.Select(each => each.Ballot);

    public IEnumerable<CopyName> Outstanding => order.ListCopies()
        .Except(Ballots.Select(ballot => ballot.Worker))
        .Select(worker => new CopyName(shard, worker));

    public bool HasWinner => Leading.Count >= quorum;

    /// <summary>Whether its copies have contradicted each other, which no lost message or process can cause.</summary>
    public bool IsDisputed =>
        Finished.Count() > 1 || Ballots.Any(ballot => ballot.Trouble?.Kind is FaultKind.NoMajority or FaultKind.Fatal);

    /// <summary>The largest group of copies that have finished the round alike.</summary>
    private List<BallotCast> Leading => Finished.MaxBy(alike => alike.Count())?.ToList() ?? [];

    private IEnumerable<IGrouping<string, BallotCast>> Finished =>
        cast.Where(each => each.Ballot.Report is not null).GroupBy(each => each.Claim, each => each.Ballot);

    /// <summary>Only a copy's worker has a vote, and only one.</summary>
    public bool Awaits(string worker) => Outstanding.Contains(new(shard, worker));

    public void Count(BallotCast ballot) => cast.Add((ballot, ballot.FormatClaim()));

    /// <summary>
    /// Whether it lacks a quorum once the dead are left out, as well as the copies that are lost, stuck or at odds. The
    /// coordinator knows only of the dead, and so would go on waiting.
    /// </summary>
    public bool LacksQuorum(Func<CopyName, bool> isPresent) =>
        cast.Count > Leading.Count && Leading.Count + Outstanding.Count(isPresent) < quorum;

    /// <returns>Null for as long as a winner can still be found.</returns>
    public RunFaulted? FindFailure(Guid run)
    {
        // Where nobody was expected to lie, a wrong value may have spread, so not even a majority can be believed.
        var isSplit = mode == ReplicationMode.Crash && Finished.Count() > 1;
        if (!isSplit && Leading.Count + Outstanding.Count() >= quorum)
        {
            return null;
        }

        var commonest = Ballots.Select(ballot => ballot.Trouble).OfType<RunFaulted>()
            .GroupBy(trouble => trouble.Kind)
            .MaxBy(alike => alike.Count());
        if (!isSplit && commonest is not null && (commonest.Count() >= quorum || commonest.Key == FaultKind.CopyLost))
        {
            return commonest.First();
        }

        return IsDisputed
            ? new RunFaulted(run, FaultKind.NoMajority, $"The copies of shard {shard} found no majority.")
            : commonest?.First() ?? new RunFaulted(run, FaultKind.NoQuorum, $"Shard {shard} has too few copies.");
    }

    /// <summary>Its times are those of the slowest that agreed, since that one set the pace.</summary>
    /// <param name="turn">Picks whose rows are used, so that one bad store of them is not met again and again.</param>
    public BallotCast Elect(int turn)
    {
        var agreeing = Leading;
        var chosen = agreeing[turn % agreeing.Count];
        var reports = agreeing.ConvertAll(ballot => ballot.Report!);
        var busiest = reports.MaxBy(report => Figure.OrZero(report.WorkSeconds))!;
        var work = Figure.OrZero(busiest.WorkSeconds);
        return chosen with
        {
            Report = busiest with
            {
                Stamp = chosen.Stamp,
                Shard = shard,
                IsFromBackup = false,
                Rows = chosen.Report!.Rows,
                WorkSeconds = work,
                WaitSeconds = reports.Max(report => Figure.OrZero(report.WorkSeconds + report.WaitSeconds)) - work,
                Traffic = reports.Sum(report => (long)Figure.OrZero(report.Traffic)),
            },
        };
    }

    /// <summary>Once there is a winner: the copies that said something else, or failed where it did not.</summary>
    public IEnumerable<Dissent> ListDissents()
    {
        var agreeing = Leading;
        return Ballots.Except(agreeing)
            .Where(ballot => ballot.Report is not null || IsBlamed(ballot.Trouble))
            .Select(ballot => new Dissent(shard, ballot.Worker, Compare(ballot, agreeing[0])));
    }

    /// <summary>The copies that could not finish the round, and are not counted as wrong.</summary>
    public IEnumerable<CopyName> ListExcused() => Ballots
        .Where(ballot => ballot.Report is null && !IsBlamed(ballot.Trouble))
        .Select(ballot => new CopyName(shard, ballot.Worker));

    private static string Compare(BallotCast wrong, BallotCast right) => wrong switch
    {
        _ when wrong.Report is null || (wrong.Report.Fault is null) != (right.Report!.Fault is null) =>
            right.Report!.Fault is null ? "it failed where the others did not" : "it did not fail as the others did",
        _ when wrong.Hashes?.State != right.Hashes?.State => "its state differed",
        _ when wrong.Hashes?.Batches != right.Hashes?.Batches => "its batches differed",
        _ => "its output differed",
    };

    private bool IsBlamed(RunFaulted? trouble) => mode == ReplicationMode.Byzantine && trouble?.Kind == FaultKind.Fatal;
}

using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;
using Holdfast.Worker.Copies;
using Holdfast.Worker.Exchanges;

namespace Holdfast.Worker.Replicas;

/// <summary>Turns what a copy has to say of a round into a ballot.</summary>
/// <param name="keys">Null for a thread.</param>
internal sealed class BallotSigner(RoundOpened round, int shard, string worker, WorkerKeys? keys)
{
    /// <param name="state">Null if the copy is not between two steps of an iteration.</param>
    public BallotCast Vote(RoundResult result, ExchangeSummary exchanges, ShardSnapshot? state)
    {
        var hashes = new RoundHashes(
            exchanges.BatchHash,
            Fingerprint.Of(result.Rows, round.Replication).ToString(),
            state is null ? "" : Fingerprint.Of(SnapshotBytes.Join(state), round.Replication).ToString());
        return Sign(new BallotCast(round.Run, round.Stamp, shard, worker)
        {
            Report = result.Report with { Traffic = exchanges.PayloadBytes },
            Hashes = hashes,
            Accused = exchanges.Liars,
        });
    }

    public BallotCast ReportFailure(RunFaulted trouble) =>
        Sign(new BallotCast(round.Run, round.Stamp, shard, worker) { Trouble = trouble });

    private BallotCast Sign(BallotCast ballot) => round.Replication == ReplicationMode.Byzantine
        ? ballot with { Signature = keys?.Sign(ballot.FormatForSigning()) }
        : ballot;
}

using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.ReplicaVoter;

/// <summary>
/// Holds an election for each replicated run's open round. It stores nothing: when a round is announced again its
/// copies repeat their ballots, so a standby can take over at any time.
/// </summary>
public sealed class BallotConsumer
    : IConsumer<RoundOpened>, IConsumer<VoteRequested>, IConsumer<BallotCast>, IConsumer<Heartbeat>,
    IConsumer<RunChanged>, IRunCache, IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    private readonly IBus bus;
    private readonly ILeadership leadership;
    private readonly TimeProvider clock;
    private readonly long start;
    private readonly ITimer timer;
    private readonly Lock gate = new();
    private readonly Dictionary<Guid, Election> elections = [];
    private readonly VoterLiveness liveness = new();

    public BallotConsumer(IBus bus, ILeadership leadership, TimeProvider clock, RunSweeper? sweeper = null)
    {
        this.bus = bus;
        this.leadership = leadership;
        this.clock = clock;
        start = clock.GetTimestamp();
        timer = clock.CreateTimer(_ => DecideAll(), null, Tick, Tick);
        sweeper?.Watch(this);
    }

    private double Now => clock.GetElapsedTime(start).TotalSeconds;

    public Task Consume(ConsumeContext<RoundOpened> context) => Open(context.Message);

    public Task Consume(ConsumeContext<VoteRequested> context) => Open(context.Message.Round);

    public Task Consume(ConsumeContext<BallotCast> context)
    {
        lock (gate)
        {
            var election = elections.GetValueOrDefault(context.Message.Run);
            election?.Count(context.Message);
            return Announce(election is null ? null : TryDecide(election));
        }
    }

    public Task Consume(ConsumeContext<Heartbeat> context)
    {
        lock (gate)
        {
            liveness.Update(context.Message, Now);
            return Task.CompletedTask;
        }
    }

    public Task Consume(ConsumeContext<RunChanged> context)
    {
        if (context.Message.Summary is { IsActive: false, Run: var run })
        {
            Forget(run);
        }

        return Task.CompletedTask;
    }

    public IReadOnlyList<Guid> ListRuns()
    {
        lock (gate)
        {
            return [.. elections.Keys];
        }
    }

    public void Forget(Guid run)
    {
        lock (gate)
        {
            elections.Remove(run);
        }
    }

    public void Dispose() => timer.Dispose();

    private Task Open(RoundOpened round)
    {
        lock (gate)
        {
            var open = elections.GetValueOrDefault(round.Run);
            if (round.Stamp == open?.Round.Stamp)
            {
                return Announce(open.Verdict);
            }

            // Even one with a lower number is followed, since a store that has lost its last second goes back to it.
            if (round.Replication != ReplicationMode.None)
            {
                elections[round.Run] = new Election(round, Now, open?.Seconds ?? 0);
            }

            return Task.CompletedTask;
        }
    }

    private void DecideAll()
    {
        lock (gate)
        {
            foreach (var election in elections.Values)
            {
                _ = Announce(TryDecide(election));
            }
        }
    }

    private RoundVoted? TryDecide(Election election)
    {
        var verdict = election.TryDecide(Now, liveness);
        if (verdict is not null && leadership.Token is not null)
        {
            RoundSpans.Vote(election.Round, verdict, election.Seconds);
        }

        return verdict;
    }

    private Task Announce(RoundVoted? verdict) =>
        verdict is null || leadership.Token is null ? Task.CompletedTask : bus.TryPublish(verdict);
}

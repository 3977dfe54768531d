using Holdfast.Hosting;
using Holdfast.ReplicaVoter;

namespace Holdfast.Platform.Tests.Replicas;

/// <summary>One shard, with copies on workers a, b and c.</summary>
public sealed class ElectionTests
{
    private static readonly RoundOpened Round =
        new(Guid.Empty, 1, 2, Guid.NewGuid(), [new ShardOrder("a", []) { Replicas = ["b", "c"] }])
        {
            Previous = Guid.NewGuid(),
            Replication = ReplicationMode.Byzantine,
            Quorum = 2,
        };

    private readonly VoterLiveness attendance = new();

    [Fact]
    public void The_majority_wins_whoever_speaks_first()
    {
        var verdict = Hold(Round, Ballot("b", "wrong"), Ballot("a"), Ballot("c")).TryDecide(0, attendance)!;

        Assert.Equal("right", Assert.Single(verdict.Winners).Hashes!.State);
        Assert.Equal([new Dissent(0, "b", "its state differed")], verdict.Dissents);
    }

    [Fact]
    public void A_second_ballot_and_a_strangers_do_not_count()
    {
        var election = Hold(Round, Ballot("b", "wrong"), Ballot("b", "wrong"), Ballot("z", "wrong"), Ballot("a"));

        Assert.Null(election.TryDecide(0, attendance));
    }

    [Fact]
    public void A_ballot_under_anothers_name_neither_counts_nor_takes_its_place()
    {
        using WorkerKeys a = new(), b = new(), c = new();
        var keys = new Dictionary<string, string> { ["a"] = a.Public, ["b"] = b.Public, ["c"] = c.Public };
        static BallotCast Signed(BallotCast ballot, WorkerKeys by) =>
            ballot with { Signature = by.Sign(ballot.FormatForSigning()) };

        var election = Hold(
            Round with { Keys = keys },
            Signed(Ballot("b", "wrong"), b),
            Signed(Ballot("a", "wrong"), b),
            Ballot("c", "wrong"),
            Signed(Ballot("c"), c) with { Hashes = new("", "", "wrong") },
            Signed(Ballot("a"), a),
            Signed(Ballot("c"), c));

        Assert.Equal("b", Assert.Single(election.TryDecide(0, attendance)!.Dissents).Worker);
    }

    [Fact]
    public void Three_different_answers_are_no_majority()
    {
        var election = Hold(Round, Ballot("a"), Ballot("b", "wrong"), Ballot("c", "worse"));

        Assert.Equal(FaultKind.NoMajority, election.TryDecide(0, attendance)!.Failure!.Kind);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void An_exception_is_a_vote_like_any_other(int failing, bool failsTheRun)
    {
        var trouble = new RunFaulted(Guid.Empty, FaultKind.Fatal, "It broke.");
        var ballots = ((string[])["a", "b", "c"]).Select((worker, place) => place < failing
            ? new BallotCast(Guid.Empty, Round.Stamp, 0, worker) { Trouble = trouble }
            : Ballot(worker));

        var verdict = Hold(Round, [.. ballots]).TryDecide(0, attendance)!;

        Assert.Equal(failsTheRun ? "It broke." : null, verdict.Failure?.Cause);
        Assert.Equal(failsTheRun ? [] : ["a"], verdict.Dissents.Select(dissent => dissent.Worker));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void One_accuser_cannot_have_an_honest_worker_named(int accusers, bool isNamed)
    {
        var ballots = ((string[])["a", "b", "c"])
            .Select((worker, place) => Ballot(worker) with { Accused = place < accusers ? ["c", "c"] : [] });

        Assert.Equal(isNamed, Hold(Round, [.. ballots]).TryDecide(0, attendance)!.Dissents.Count > 0);
    }

    [Fact]
    public void A_copy_whose_heartbeats_alone_stop_is_let_go_within_a_second_and_not_blamed()
    {
        var election = Hold(Round, Ballot("a"), Ballot("b"));
        attendance.Update(new Heartbeat("c", "host", 1, false, new(0, 0, 0, 0, 0)), now: 0);

        Assert.Null(election.TryDecide(0, attendance));
        Assert.Null(election.TryDecide(0.6, attendance));
        attendance.Update(new Heartbeat("a", "host", 1, false, new(0, 0, 0, 0, 0)), now: 0.6);
        var verdict = election.TryDecide(0.6, attendance)!;

        Assert.Equal([new CopyName(0, "c")], verdict.Absent);
        Assert.Empty(verdict.Dissents);
    }

    [Fact]
    public void No_vote_waits_for_ever()
    {
        var election = Hold(Round, Ballot("a"), Ballot("b", "wrong"));

        Assert.Null(election.TryDecide(0.1, attendance));
        Assert.Equal(FaultKind.NoMajority, election.TryDecide(10, attendance)!.Failure!.Kind);
    }

    [Fact]
    public void The_last_copy_of_a_shard_is_no_majority_and_its_loneliness_is_no_disagreement()
    {
        var verdict = Hold(Round with { Orders = [new ShardOrder("a", [])] }, Ballot("a")).TryDecide(0, attendance)!;

        Assert.Equal(FaultKind.NoQuorum, verdict.Failure!.Kind);
    }

    [Fact]
    public void Silence_is_no_disagreement()
    {
        var election = Hold(Round, Ballot("a"));

        Assert.Null(election.TryDecide(0.1, attendance));
        Assert.Equal(FaultKind.NoQuorum, election.TryDecide(10, attendance)!.Failure!.Kind);
    }

    [Theory]
    [InlineData(FaultKind.CopyLost, true, null)]
    [InlineData(FaultKind.CopyLost, false, FaultKind.NoQuorum)]
    [InlineData(FaultKind.NoQuorum, true, null)]
    [InlineData(FaultKind.NoQuorum, false, FaultKind.NoQuorum)]
    [InlineData(FaultKind.NoMajority, false, FaultKind.NoMajority)]
    public void With_one_copy_out_of_a_long_round_the_others_are_awaited_only_while_a_quorum_lives(
        FaultKind trouble,
        bool lives,
        FaultKind? failure)
    {
        var election = Hold(Round, Ballot("a") with { Report = null, Trouble = new(Guid.Empty, trouble, "") });
        foreach (var worker in lives ? "abc" : "ab")
        {
            attendance.Update(new Heartbeat($"{worker}", "host", 1, false, new(0, 0, 0, 0, 0)), now: 0);
        }

        Assert.Null(election.TryDecide(20, attendance));
        Assert.Equal(failure, election.TryDecide(30, attendance)?.Failure!.Kind);
    }

    [Fact]
    public void A_copy_that_is_lost_after_its_vote_is_named_and_changes_no_winner()
    {
        var election = Hold(Round, Ballot("a"), Ballot("b"), Ballot("c"));
        var first = election.TryDecide(0, attendance)!;

        foreach (var worker in (string[])["b", "b", "stranger"])
        {
            election.Count(Ballot(worker) with { Report = null, Trouble = new(Guid.Empty, FaultKind.CopyLost, "") });
        }

        election.Count(Ballot("a"));

        Assert.Equal(["b"], election.Verdict!.LostSince);
        Assert.Equal(first.Winners, election.Verdict.Winners);
    }

    private static BallotCast Ballot(string worker, string state = "right") => new(Guid.Empty, Round.Stamp, 0, worker)
    {
        Report = new ShardReported(Guid.Empty, Round.Stamp, 0),
        Hashes = new RoundHashes("", "", state),
    };

    private static Election Hold(RoundOpened round, params BallotCast[] ballots)
    {
        var election = new Election(round, openedAt: 0, earlierSeconds: 0.1);
        Array.ForEach(ballots, election.Count);
        return election;
    }
}

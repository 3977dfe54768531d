namespace Holdfast.Cluster.Tests;

public sealed class FailureDetectorTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(4, 2)]
    [InlineData(1000, 300)]
    public void The_dead_are_confirmed_by_the_living_and_gone_within_two_seconds(int workers, int dead)
    {
        var cluster = new ImaginedCluster(workers);

        cluster.Dead.UnionWith(cluster.Names[..dead]);
        cluster.Pass(seconds: 1.8);

        Assert.Equal(cluster.Names[dead..], cluster.Roster);
        Assert.Equal(cluster.Names[..dead], cluster.Probes.Select(probe => probe.Suspect));
        Assert.DoesNotContain(cluster.Probes, probe => cluster.Dead.Contains(probe.Prober));
    }

    [Fact]
    public void A_suspect_that_is_reached_is_cleared()
    {
        var cluster = new ImaginedCluster(2);

        cluster.Quiet.Add(cluster.Names[0]);
        cluster.Pass(seconds: 20);

        Assert.NotEmpty(cluster.Probes);
        Assert.Empty(cluster.Deaths);
    }

    [Fact]
    public void Another_worker_is_asked_when_the_prober_does_not_report()
    {
        var cluster = new ImaginedCluster(3);
        cluster.Unhelpful.Add(cluster.Names[1]);

        cluster.Dead.Add(cluster.Names[0]);
        cluster.Pass(seconds: 2.6);

        Assert.Equal(cluster.Names[1..], cluster.Probes.Select(probe => probe.Prober));
        Assert.Equal(cluster.Names[..1], cluster.Deaths);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void With_nobody_left_to_ask_the_roster_empties_after_a_longer_wait(int workers)
    {
        var cluster = new ImaginedCluster(workers);

        cluster.Dead.UnionWith(cluster.Names);
        cluster.Pass(seconds: 2.5);
        Assert.Empty(cluster.Deaths);

        cluster.Pass(seconds: 1);
        Assert.Empty(cluster.Roster);
    }

    [Fact]
    public void A_dead_worker_that_beats_again_rejoins()
    {
        var cluster = new ImaginedCluster(2);
        cluster.Dead.Add(cluster.Names[0]);
        cluster.Pass(seconds: 8);

        cluster.Dead.Clear();
        cluster.Pass(seconds: 0.25);

        Assert.Single(cluster.Deaths);
        Assert.Equal(cluster.Names, cluster.Roster);
    }

    [Fact]
    public void After_an_outage_workers_have_time_to_reconnect_and_only_the_truly_dead_go()
    {
        var cluster = new ImaginedCluster(3) { IsBrokerDown = true };
        cluster.Pass(seconds: 60);

        cluster.IsBrokerDown = false;
        cluster.Dead.UnionWith(cluster.Names);
        cluster.Pass(seconds: 4);
        cluster.Dead.ExceptWith(cluster.Names[1..]);
        cluster.Pass(seconds: 2);
        Assert.Equal(cluster.Names[..1], cluster.Deaths);

        // The outage has not lengthened the timeout.
        cluster.Dead.Add(cluster.Names[1]);
        cluster.Pass(seconds: 1.8);
        Assert.Equal(cluster.Names[2..], cluster.Roster);
    }

    [Fact]
    public void Silence_is_measured_only_up_to_the_echo_that_came_back()
    {
        var cluster = new ImaginedCluster(2) { EchoDelay = TimeSpan.FromSeconds(10) };

        cluster.Dead.Add(cluster.Names[0]);
        cluster.Pass(seconds: 10);

        Assert.Empty(cluster.Probes);
        Assert.Empty(cluster.Deaths);
    }

    [Fact]
    public void The_timeout_grows_with_the_gaps_seen_and_shrinks_when_they_stop()
    {
        var cluster = new ImaginedCluster(2);
        int ProbesInAGap()
        {
            cluster.Probes.Clear();
            cluster.Quiet.Add(cluster.Names[0]);
            cluster.Pass(seconds: 1.5);
            cluster.Quiet.Clear();
            cluster.Pass(seconds: 1);
            return cluster.Probes.Count;
        }

        Assert.Equal(1, ProbesInAGap());
        Assert.Equal(0, ProbesInAGap());
        cluster.Pass(seconds: 30);
        Assert.Equal(1, ProbesInAGap());
    }

    [Fact]
    public void A_standby_asks_for_no_probe_and_still_learns_of_a_death()
    {
        var cluster = new ImaginedCluster(2) { IsStandby = true };

        cluster.Dead.Add(cluster.Names[0]);
        cluster.Pass(seconds: 3.5);

        Assert.Empty(cluster.Probes);
        Assert.Equal(cluster.Names[1..], cluster.Roster);
    }
}

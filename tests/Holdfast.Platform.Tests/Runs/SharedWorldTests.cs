namespace Holdfast.Platform.Tests.Runs;

public sealed class SharedWorldTests : GossipTest
{
    private const string Shared = "parameters.shares-world=true";
    private const string AllTables = "outputs.extra=true";

    [Theory]
    [InlineData(1, Shared)]
    [InlineData(4, "parameters.shares-world=false")]
    [InlineData(3, Shared, "speculation.spares=1")]
    public async Task Threads_share_one_world_if_the_model_allows_it_and_no_backup_could_need_its_own(
        int worlds,
        params string[] changes)
    {
        var expected = await Run(workers: 1, AllTables);
        var made = 0;
        OnWorld = () => Interlocked.Increment(ref made);

        var actual = await Run(workers: 4, [AllTables, "balancing.policy=none", .. changes]);

        AssertSame(expected, actual);
        Assert.InRange(made, worlds, worlds + actual.Summary.Counts.Speculations);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task A_shared_world_comes_through_a_rollback(int killed)
    {
        var expected = await Run(workers: 1, AllTables);

        var actual = await Run(
            workers: 3,
            Shared,
            AllTables,
            "checkpoints={policy: fixed, every: 4}",
            $"faults=[{{kind: kill, worker: {killed}, step: 10}}]");

        AssertSame(expected, actual);
        Assert.Equal(1, actual.Summary.Counts.Recoveries);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(39)]
    public async Task An_exception_in_the_world_or_in_any_tile_fails_the_run_as_on_one_worker(int thrower)
    {
        Act = (_, step, person) => _ = step == 5 && person == thrower ? throw new InvalidOperationException("No.") : 0;

        var expected = await Run(workers: 1);
        var actual = await Run(workers: 4, Shared);

        Assert.Equal((RunStatus.Failed, expected.Summary.Error), (actual.Summary.Status, actual.Summary.Error));
    }
}

using Holdfast.Coordinator.Rounds;
using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Platform.Tests.Coordination;

public sealed class ScheduleTests
{
    public static RunPlan Plan(int iterations, int entities = 100, TileSpread spread = TileSpread.Runs) =>
        new("any", 1, 1, iterations, entities, Tiles: 6, spread);

    [Theory]
    [InlineData(1, 10, 4, true)]
    [InlineData(3, 50_000, 4, true)]
    [InlineData(3, 500, 4, false)]
    [InlineData(4, 50_000, 4, false)]
    public void Iterations_are_cut_only_when_whole_ones_would_leave_workers_idle(
        int iterations,
        int entities,
        int workers,
        bool isCut)
    {
        Assert.Equal(isCut, Parallelism.CutsIterations(Plan(iterations, entities), workers));
    }

    [Fact]
    public void Tiles_go_to_shards_in_runs_or_in_turn()
    {
        Assert.Equal([0, 0, 1, 1, 2, 2], Parallelism.ShardOfEachTile(Plan(1), 3));
        Assert.Equal([0, 1, 2, 0, 1, 2], Parallelism.ShardOfEachTile(Plan(1, spread: TileSpread.Dealt), 3));
    }

    [Theory]
    [InlineData(10, 0.05, 20)]
    [InlineData(10, 0.02, 40)]
    [InlineData(10, 0.00625, 80)]
    [InlineData(10, 0.0001, 160)]
    [InlineData(10, 0.5, 2)]
    [InlineData(1, 30, 1)]
    public void Steps_are_packed_into_a_tenth_of_a_second_and_grow_only_so_fast(int steps, double seconds, int next)
    {
        Assert.Equal(next, RoundLength.NextSteps(steps, seconds));
    }

    [Theory]
    [InlineData(0.0005, 1, 0.1)]
    [InlineData(0.005, 1, 0.5)]
    [InlineData(0.3, 1, 1)]
    [InlineData(0.3, 0, 0.1)]
    public void Slow_barriers_lengthen_the_round_up_to_a_limit(double barrier, double longest, double target)
    {
        Assert.Equal(target, RoundLength.TargetSeconds(barrier, longest), tolerance: 1e-9);
    }
}

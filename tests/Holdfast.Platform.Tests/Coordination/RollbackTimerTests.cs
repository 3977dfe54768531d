using Holdfast.Coordinator;
using Holdfast.Coordinator.Rounds;
using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Platform.Tests.Coordination;

public sealed class RollbackTimerTests
{
    private static readonly DateTimeOffset Start = DateTimeOffset.UnixEpoch;

    [Fact]
    public void A_rollback_is_marked_with_the_last_step_that_closed_and_the_step_of_its_checkpoint()
    {
        var history = new RunHistory();

        history.CountRollback("Lost a.", TimerAt(step: 65, second: 10));
        history.GoOnFrom(50);

        var mark = Assert.Single(history.Marks);
        Assert.Equal((65, 50), (mark.Step, mark.BackTo));
    }

    [Fact]
    public void The_cost_lasts_until_the_run_stands_at_that_step_again()
    {
        var timer = TimerAt(step: 65, second: 10);

        Assert.Null(timer.FindCost(OpenRound(from: 50, to: 60, openedAtSecond: 14), Start.AddSeconds(16)));

        // Step 65 is a quarter of the way through a round that lasts from second 16 to second 20.
        var cost = timer.FindCost(OpenRound(from: 60, to: 80, openedAtSecond: 16), Start.AddSeconds(20));
        Assert.Equal(new RecoveryCost(Seconds: 17 - 10, Rollbacks: 1), cost);
    }

    [Fact]
    public void A_second_rollback_before_the_run_has_caught_up_adds_to_the_first()
    {
        var history = new RunHistory();

        history.CountRollback("Lost a.", TimerAt(step: 65, second: 10));
        history.CountRollback("Lost b.", TimerAt(step: 55, second: 15));

        Assert.Equal(new RollbackTimer(65, Start.AddSeconds(10), Rollbacks: 2), history.RollbackTimer);
    }

    private static RollbackTimer TimerAt(long step, int second) => RollbackTimer.From(OpenRound(step, step, second));

    private static RoundSchedule OpenRound(long from, long to, int openedAtSecond)
    {
        var plan = ScheduleTests.Plan(iterations: 1);
        var rounds = RoundSchedule.For(plan, ["a", "b"], Parallelism.Start(plan));
        rounds.StepsAtOpening = from;
        rounds.Steps = to;
        rounds.OpenedAt = Start.AddSeconds(openedAtSecond);
        return rounds;
    }
}

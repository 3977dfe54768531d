using Holdfast.Engine;

namespace Holdfast.Worker.Rehearsal;

/// <summary>Makes a shard's work take longer for one round, by holding its worker's thread after each piece.</summary>
/// <param name="slowdowns">In order of step. The latest that has begun sets the factor, so 1 ends a slow spell.</param>
/// <param name="always">A rehearsed machine's own factor, which theirs multiplies.</param>
internal sealed class RehearsedSlowness(Shard engine, List<ArmedFault> slowdowns, TimeProvider clock, double always = 1)
    : IStepper
{
    private long steps;
    private TimeSpan owed;

    public IMail Mail => engine.Mail;

    public void StepTiles()
    {
        var start = clock.GetTimestamp();
        engine.StepTiles();
        Stretch(start);
    }

    public bool RunAhead()
    {
        var start = clock.GetTimestamp();
        var hasRun = engine.RunAhead();
        Stretch(start);
        return hasRun;
    }

    public void EndStep(ReadOnlySpan<byte> notices, ReadOnlySpan<byte> batches)
    {
        var start = clock.GetTimestamp();
        var before = engine.StepsDone;
        engine.EndStep(notices, batches);
        Stretch(start);
        steps += engine.StepsDone - before;
    }

    public void StepAlone(long mostSteps = 1)
    {
        var start = clock.GetTimestamp();
        var before = engine.StepsDone;
        engine.StepAlone(mostSteps);
        Stretch(start);
        steps += engine.StepsDone - before;
    }

    private void Stretch(long start)
    {
        var factor = slowdowns.FindLast(slowdown => slowdown.AfterSteps <= steps)?.Factor ?? 1;
        owed += clock.GetElapsedTime(start) * ((always * factor) - 1);

        // A sleep is never shorter than a millisecond, so small debts add up first.
        if (owed.TotalMilliseconds >= 1)
        {
            var asleep = clock.GetTimestamp();
            Thread.Sleep((int)Math.Min(owed.TotalMilliseconds, int.MaxValue));
            owed -= clock.GetElapsedTime(asleep);
        }
    }
}

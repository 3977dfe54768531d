using Holdfast.Worker.Copies;

namespace Holdfast.Worker.Rehearsal;

/// <summary>Drops a shard's round or a run's leases in place of one of their steps.</summary>
/// <param name="fire">Kills the worker, or lets its heartbeats go on.</param>
internal sealed class RehearsedStop(ICountedWork work, ArmedFault fault, Action fire) : IRoundWork
{
    public Turn TakeTurn()
    {
        if (work.StepsTaken < fault.AfterSteps)
        {
            return work.TakeTurn(fault.AfterSteps);
        }

        fire();
        return Turn.RoundOver;
    }
}

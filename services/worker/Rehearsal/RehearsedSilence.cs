using Holdfast.Worker.Copies;

namespace Holdfast.Worker.Rehearsal;

/// <summary>Drops a copy's round in place of one of its steps. Its worker's heartbeats go on.</summary>
internal sealed class RehearsedSilence(ICountedWork shard, ArmedFault fault, Action fire) : IRoundWork
{
    public Turn TakeTurn()
    {
        if (shard.StepsTaken < fault.AfterSteps)
        {
            return shard.TakeTurn(fault.AfterSteps);
        }

        fire();
        return Turn.RoundOver;
    }
}

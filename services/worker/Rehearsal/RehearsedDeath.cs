using Holdfast.Worker.Copies;

namespace Holdfast.Worker.Rehearsal;

/// <summary>Wraps a shard's round or a run's leases, and kills its worker in place of one of its steps.</summary>
internal sealed class RehearsedDeath(
    ICountedWork shard,
    Guid run,
    ArmedFault fault,
    WorkerPool pool,
    WorkerServices services) : IRoundWork
{
    /// <summary>The bus does not confirm a message, so it is given a moment to leave the process.</summary>
    private static readonly TimeSpan LastBreath = TimeSpan.FromMilliseconds(200);

    public Turn TakeTurn()
    {
        if (shard.StepsTaken < fault.AfterSteps)
        {
            return shard.TakeTurn(fault.AfterSteps);
        }

        // This only keeps the fault from firing twice. The death itself is left for the monitor to find.
        var fired = new RunFaulted(run, FaultKind.Rehearsed, "") { Rehearsal = fault.Rehearsal };
        services.Report(fired).Wait();
        Thread.Sleep(LastBreath);
        services.Kill(pool, fault.Worker);
        return Turn.RoundOver;
    }
}

using Holdfast.Engine;
using Holdfast.Worker.Copies;

namespace Holdfast.Worker.Rehearsal;

/// <summary>The faults that a round has armed for one worker. With none, it wraps nothing.</summary>
internal sealed class Rehearsals(RoundOpened round, string worker, WorkerPool pool, WorkerServices services)
{
    public IRoundWork Wrap(HostedShard shard) =>
        !round.IsRest && Armed(RehearsalKind.Kill).MinBy(fault => fault.AfterSteps) is { } doom
            ? new RehearsedDeath(shard, round, doom, pool, services)
            : shard;

    public IStepper Wrap(Shard engine)
    {
        var slowdowns = Armed(RehearsalKind.Slow).ToList();
        var always = services.RehearsedMachine?.Slowdown ?? 1;
        return slowdowns.Count > 0 || always > 1
            ? new RehearsedSlowness(engine, slowdowns, services.Clock, always)
            : engine;
    }

    private IEnumerable<ArmedFault> Armed(RehearsalKind kind) =>
        round.Faults.Where(fault => fault.Kind == kind && fault.Worker == worker);
}

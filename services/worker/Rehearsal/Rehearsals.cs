using Holdfast.Engine;

namespace Holdfast.Worker.Rehearsal;

/// <summary>The faults that are armed for one worker. With none, it wraps nothing.</summary>
/// <param name="fired">Shared by all of a run's copies in this process, and locked by whoever uses it.</param>
internal sealed class Rehearsals(
    Guid run,
    IReadOnlyList<ArmedFault> faults,
    ReplicationMode replication,
    string worker,
    WorkerPool pool,
    WorkerServices services,
    HashSet<int> fired)
{
    public IRoundWork Wrap(ICountedWork shard)
    {
        var silences = Armed(RehearsalKind.Corrupt).Where(fault => fault.Target == CorruptionTarget.Silence);
        return Armed(RehearsalKind.Kill).Concat(silences).MinBy(each => each.AfterSteps) switch
        {
            null => shard,
            { Kind: RehearsalKind.Kill } doom => new RehearsedDeath(shard, run, doom, pool, services),
            var silence => new RehearsedSilence(shard, silence, () => FireOnce(silence, () => true)),
        };
    }

    public IStepper Wrap(Shard engine)
    {
        var slowdowns = Armed(RehearsalKind.Slow).ToList();
        var always = services.RehearsedMachine?.Slowdown ?? 1;
        IStepper stepper = slowdowns.Count > 0 || always > 1
            ? new RehearsedSlowness(engine, slowdowns, services.Clock, always)
            : engine;
        foreach (var fault in Armed(RehearsalKind.Corrupt).Where(fault => fault.Target != CorruptionTarget.Silence))
        {
            // Without replicas a batch has only one receiver.
            var isPlainLie = fault.Target == CorruptionTarget.Receivers && replication == ReplicationMode.None;
            var lie = isPlainLie ? fault with { Target = CorruptionTarget.Batch } : fault;
            stepper = new RehearsedCorruption(engine, stepper, lie, change => FireOnce(fault, change));
        }

        return stepper;
    }

    private void FireOnce(ArmedFault fault, Func<bool> tryChange)
    {
        lock (fired)
        {
            if (!fired.Contains(fault.Rehearsal) && tryChange())
            {
                fired.Add(fault.Rehearsal);
                services.Report(new(run, FaultKind.Rehearsed, "") { Rehearsal = fault.Rehearsal }).Wait();
            }
        }
    }

    private IEnumerable<ArmedFault> Armed(RehearsalKind kind) =>
        faults.Where(fault => fault.Kind == kind && fault.Worker == worker);
}

using Holdfast.Engine;
using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Worker.Rehearsal;

/// <summary>Makes the faults happen that a scenario asks for. Work with no such fault is left as it is.</summary>
/// <param name="kill">Ends a worker at once.</param>
internal sealed class Rehearsals(
    IBus bus,
    TimeProvider clock,
    Action<string> kill,
    RehearsedMachine? machine = null,
    RunSweeper? sweeper = null) : IWorkDecorator
{
    /// <summary>By run, the faults that have fired in this process. Whoever uses a set locks it.</summary>
    private readonly RunMemory<HashSet<int>> fired = new(() => [], sweeper);

    public IRoundWork Wrap(ICountedWork work, WorkTerms terms)
    {
        var silences = Armed(terms, RehearsalKind.Corrupt).Where(fault => fault.Target == CorruptionTarget.Silence);
        return Armed(terms, RehearsalKind.Kill).Concat(silences).MinBy(fault => fault.AfterSteps) switch
        {
            null => work,
            { Kind: RehearsalKind.Kill } death => new RehearsedStop(work, death, () => Die(terms.Run, death)),
            var silence => new RehearsedStop(work, silence, () => FireOnce(terms.Run, silence, () => true)),
        };
    }

    public IStepper Wrap(Shard engine, WorkTerms terms)
    {
        var slowdowns = Armed(terms, RehearsalKind.Slow).ToList();
        var always = machine?.Slowdown ?? 1;
        IStepper stepper =
            slowdowns.Count > 0 || always > 1 ? new RehearsedSlowness(engine, slowdowns, clock, always) : engine;
        var lies = Armed(terms, RehearsalKind.Corrupt).Where(fault => fault.Target != CorruptionTarget.Silence);
        foreach (var fault in lies)
        {
            // Without replicas a batch has only one receiver.
            var isPlainLie = fault.Target == CorruptionTarget.Receivers && terms.Replication == ReplicationMode.None;
            var lie = isPlainLie ? fault with { Target = CorruptionTarget.Batch } : fault;
            stepper = new RehearsedCorruption(engine, stepper, lie, change => FireOnce(terms.Run, fault, change));
        }

        return stepper;
    }

    private static IEnumerable<ArmedFault> Armed(WorkTerms terms, RehearsalKind kind) =>
        terms.Faults.Where(fault => fault.Kind == kind && fault.Worker == terms.Worker);

    /// <summary>The report only keeps the fault from firing twice. The death is left for the monitor to find.</summary>
    private void Die(Guid run, ArmedFault fault)
    {
        Report(run, fault);

        // The bus does not confirm a message, so it is given a moment to leave the process.
        Thread.Sleep(TimeSpan.FromMilliseconds(200));
        kill(fault.Worker);
    }

    private void FireOnce(Guid run, ArmedFault fault, Func<bool> tryChange)
    {
        var ofRun = fired.Of(run);
        lock (ofRun)
        {
            if (!ofRun.Contains(fault.Rehearsal) && tryChange())
            {
                ofRun.Add(fault.Rehearsal);
                Report(run, fault);
            }
        }
    }

    private void Report(Guid run, ArmedFault fault) =>
        bus.TryPublish(new RunFaulted(run, FaultKind.Rehearsed, "") { Rehearsal = fault.Rehearsal }).Wait();
}

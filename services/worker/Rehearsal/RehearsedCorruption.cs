using Holdfast.Engine;
using Holdfast.Worker.Exchanges;

namespace Holdfast.Worker.Rehearsal;

/// <summary>Makes a copy go wrong, at the first chance from one of its steps on.</summary>
/// <param name="inner">The engine, or another rehearsal around it.</param>
/// <param name="tryFire">Runs a change unless another copy has made one, and counts it if it returns true.</param>
internal sealed class RehearsedCorruption(Shard engine, IStepper inner, ArmedFault fault, Action<Func<bool>> tryFire)
    : IStepper, IEquivocatingMail
{
    private long steps;
    private int? spoiledFor;

    public IMail Mail => this;

    public ReadOnlySpan<byte> Notice => inner.Mail.Notice;

    private bool IsDue => steps >= fault.AfterSteps;

    public ReadOnlySpan<byte> BatchFor(int destination)
    {
        var batch = inner.Mail.BatchFor(destination);
        if (IsDue && fault.Target is CorruptionTarget.Batch or CorruptionTarget.Receivers && !batch.IsEmpty)
        {
            tryFire(() => (spoiledFor = destination) is not null);
        }

        return spoiledFor == destination && fault.Target == CorruptionTarget.Batch ? Spoil(destination, 0) : batch;
    }

    public Func<int, byte[]>? VersionsFor(int destination) =>
        spoiledFor == destination && fault.Target == CorruptionTarget.Receivers
            ? receiver => Spoil(destination, receiver)
            : null;

    public void StepTiles()
    {
        spoiledFor = null;
        ChangeState();
        inner.StepTiles();
    }

    public bool RunAhead() => inner.RunAhead();

    public void EndStep(ReadOnlySpan<byte> notices, ReadOnlySpan<byte> batches)
    {
        var before = engine.StepsDone;
        inner.EndStep(notices, batches);
        ChangeOutput();
        steps += engine.StepsDone - before;
    }

    public void StepAlone(long mostSteps = 1)
    {
        var before = engine.StepsDone;
        ChangeState();

        // One turn could otherwise run a whole iteration, and leave no state to change. No other lie may shorten a
        // turn: that changes the order in which events are saved, so the copy would differ before it had lied.
        var untilChance = !IsDue ? fault.AfterSteps - steps : engine.CanSave ? mostSteps : 1;
        inner.StepAlone(fault.Target == CorruptionTarget.State ? Math.Min(mostSteps, untilChance) : mostSteps);
        steps += engine.StepsDone - before;
        ChangeOutput();
    }

    private byte[] Spoil(int destination, int variant)
    {
        var batch = inner.Mail.BatchFor(destination).ToArray();
        Tampering.ChangeBatch(engine, batch, variant);
        return batch;
    }

    private void ChangeState()
    {
        if (IsDue && fault.Target == CorruptionTarget.State && engine.CanSave)
        {
            tryFire(() => Tampering.TryChangeState(engine));
        }
    }

    private void ChangeOutput()
    {
        if (IsDue && fault.Target == CorruptionTarget.Output)
        {
            tryFire(() => Tampering.TryChangeOutput(engine));
        }
    }
}

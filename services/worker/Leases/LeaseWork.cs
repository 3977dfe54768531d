using Holdfast.Hosting;
using Holdfast.Worker.Copies;

namespace Holdfast.Worker.Leases;

/// <summary>
/// One lease on its worker. Like a copy it never blocks, and only the worker's thread gives it turns.
/// </summary>
internal abstract class LeaseWork(LeaseOrder order, LeaseReporter reporter)
{
    public LeaseOrder Order { get; set; } = order;

    public LeaseReporter Reporter => reporter;

    /// <summary>Whether it needs no more turns. Its parts may still be on their way to the store.</summary>
    public bool IsOver { get; protected set; }

    /// <summary>Whether the model threw in it, so that the run will probably stop.</summary>
    public bool HasModelFault { get; private set; }

    /// <summary>The steps that this worker has taken of it.</summary>
    public long StepsHere { get; protected set; }

    /// <summary>Fetches what it needs, while the lease before it runs.</summary>
    public abstract void Prepare();

    /// <param name="isDraining">Whether it is to be saved and handed back.</param>
    /// <returns><see cref="Turn.Worked"/> or <see cref="Turn.Waiting"/>.</returns>
    public Turn TakeTurn(bool isDraining, long mostSteps)
    {
        try
        {
            if (!reporter.HasFailed)
            {
                return Advance(isDraining, mostSteps);
            }
        }
        catch (Exception exception)
        {
            // The report needs the memory.
            Abandon();
            reporter.Fail(exception);
        }

        Abandon();
        return Turn.Worked;
    }

    /// <summary>Ends it wherever it is.</summary>
    public virtual void Abandon() => IsOver = true;

    protected abstract Turn Advance(bool isDraining, long mostSteps);

    protected Turn End(LeaseReported last)
    {
        IsOver = true;
        HasModelFault = last.Result?.Fault is not null;
        RunSpans.WriteLease(last, Order.Place);
        reporter.PublishOnceStored(last);
        return Turn.Worked;
    }
}

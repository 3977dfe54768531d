using Holdfast.Hosting;
using Holdfast.Results;

namespace Holdfast.Worker.Leases;

/// <summary>
/// Does a lease's dealings with the store and the bus, so that the worker's thread waits for neither.
/// </summary>
/// <param name="wake">Tells the worker's thread that something it may be waiting for has ended.</param>
internal sealed class LeaseReporter(LeasesGranted grant, LeaseOrder order, WorkerServices services, Action wake)
    : IDisposable
{
    private readonly CancellationTokenSource dropped = new();
    private Task stored = Task.CompletedTask;
    private int backlog;

    /// <summary>Kept to be said again, since any message may be lost.</summary>
    private volatile LeaseReported latest = new(grant.Run, grant.Worker, order.Jobs, order.Grant, LeaseStage.Working);
    private volatile LeaseCheckpoint? checkpoint;
    private volatile Exception? failure;
    private volatile bool isSettled;

    public IRunStore Store { get; } = PointStore.Open(services.OpenStore(grant.Run), order.Place.Folder);

    public LeaseTerms Terms => grant.Terms;

    public CancellationToken Dropped => dropped.Token;

    /// <summary>How many writes have yet to end.</summary>
    public int Backlog => Volatile.Read(ref backlog);

    public bool HasFailed => failure is not null;

    /// <summary>Whether its last word has been sent, so that the process may leave.</summary>
    public bool IsSettled => isSettled;

    public string? Warning { get; set; }

    public LeaseReported Describe(LeaseStage stage) =>
        new(grant.Run, grant.Worker, order.Jobs, order.Grant, stage) { Warning = Warning };

    /// <summary>Does it off the worker's thread, waiting out a store that cannot be reached.</summary>
    public void Fetch(Func<Task> read) => services.BackgroundWork.Start(() => Attempt(read));

    /// <summary>The same, after all earlier writes.</summary>
    public void Write(Func<Task> write)
    {
        var before = stored;
        Interlocked.Increment(ref backlog);
        stored = services.BackgroundWork.Run(async () =>
        {
            await before;
            await Attempt(write);
            Interlocked.Decrement(ref backlog);
            wake();
            return true;
        });
    }

    /// <summary>For a checkpoint that is in the store. Every later report names it.</summary>
    public Task Tell(LeaseCheckpoint saved, LeaseReported report)
    {
        checkpoint = saved;
        return Tell(latest.Seconds > report.Seconds ? latest : report);
    }

    public Task Tell(LeaseReported report) => services.Bus.TryPublish(latest = report with { Checkpoint = checkpoint });

    public void TellOnceStored(LeaseReported last) => Write(async () =>
    {
        var isSigned = last.Result is not null && Terms.Replication == ReplicationMode.Byzantine;
        var claim = isSigned ? LeaseReported.FormatForSigning(last.Run, last.Jobs, last.Worker, last.Result!) : null;
        await Tell(last with { Signature = claim is null ? null : services.Keys?.Sign(claim) });
        isSettled = true;
    });

    public void RepeatReports() => _ = HasFailed ? TellFailure() : services.Bus.TryPublish(latest);

    public void Fail(Exception exception)
    {
        failure ??= exception;
        isSettled = true;
        try
        {
            services.BackgroundWork.Start(TellFailure);
        }
        catch (OutOfMemoryException)
        {
            // It is told when the lease is sent again.
        }
    }

    /// <summary>The source is left to the collector, since background may still hold its token.</summary>
    public void Dispose() => dropped.Cancel();

    private Task TellFailure() => dropped.IsCancellationRequested
        ? Task.CompletedTask
        : services.Report(WorkerFaults.Describe(grant.Run, grant.Worker, failure!, Terms.Epoch));

    private async Task Attempt(Func<Task> use)
    {
        try
        {
            if (!HasFailed && !dropped.IsCancellationRequested)
            {
                await services.Persist(use, Dropped);
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
        }

        wake();
    }
}

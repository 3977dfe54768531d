using Holdfast.Hosting;
using Holdfast.Results;

namespace Holdfast.Worker.Leases;

/// <summary>
/// Does a lease's store and bus I/O in the background, so that the worker's thread never waits.
/// </summary>
/// <param name="wake">Tells the worker's thread that something it may be waiting for has ended.</param>
internal sealed class LeaseReporter(LeasesGranted grant, LeaseOrder order, WorkerServices services, Action wake)
    : IDisposable
{
    private readonly CancellationTokenSource dropped = new();
    private Task stored = Task.CompletedTask;
    private int backlog;

    /// <summary>Kept for resending, since any message may be lost.</summary>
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

    /// <summary>Whether its final report has been sent, so that the process may leave.</summary>
    public bool IsSettled => isSettled;

    public string? Warning { get; set; }

    public LeaseReported Describe(LeaseStage stage) =>
        new(grant.Run, grant.Worker, order.Jobs, order.Grant, stage)
        {
            Warning = Warning,
            Key = stage == LeaseStage.Isolated ? services.Keys?.Public : null,
        };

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
    public Task Publish(LeaseCheckpoint saved, LeaseReported report)
    {
        checkpoint = saved;
        return Publish(latest.Seconds > report.Seconds ? latest : report);
    }

    public Task Publish(LeaseReported report) =>
        services.Bus.TryPublish(latest = report with { Checkpoint = checkpoint });

    public void PublishOnceStored(LeaseReported last) => Write(async () =>
    {
        var isSigned = last.Result is not null && Terms.Replication == ReplicationMode.Byzantine;
        var claim = isSigned ? LeaseReported.FormatForSigning(last.Run, last.Jobs, last.Worker, last.Result!) : null;
        await Publish(last with { Signature = claim is null ? null : services.Keys?.Sign(claim) });
        isSettled = true;
    });

    public void RepeatReports() => _ = HasFailed ? PublishFailure() : services.Bus.TryPublish(latest);

    public void Fail(Exception exception)
    {
        failure ??= exception;
        isSettled = true;
        try
        {
            services.BackgroundWork.Start(PublishFailure);
        }
        catch (OutOfMemoryException)
        {
            // The failure is reported when the lease's order is repeated.
        }
    }

    /// <summary>Cancels without disposing the source, since background work may still hold its token.</summary>
    public void Dispose() => dropped.Cancel();

    private Task PublishFailure() => dropped.IsCancellationRequested
        ? Task.CompletedTask
        : services.Report(WorkerFaults.Describe(grant.Run, grant.Worker, failure!, Terms.Epoch));

    private async Task Attempt(Func<Task> use)
    {
        try
        {
            if (!HasFailed && !dropped.IsCancellationRequested)
            {
                await services.Retry(use, Dropped);
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
        }

        wake();
    }
}

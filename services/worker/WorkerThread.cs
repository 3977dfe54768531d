using System.Diagnostics;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Shares;

namespace Holdfast.Worker;

/// <summary>
/// A dedicated thread that takes turns among the copies that have a round open. Only this loop waits.
/// </summary>
internal sealed class WorkerThread : IWorkerLoop
{
    /// <summary>Another shard's batch is often microseconds away, and waking a blocked thread takes longer.</summary>
    private const int SpinsBeforeBlocking = 100;

    /// <summary>
    /// With a core to itself it spins for longer. A thread that has blocked is often woken on its waker's core,
    /// and the two then share that core for many steps.
    /// </summary>
    private static readonly TimeSpan LongestSpin = TimeSpan.FromMilliseconds(2);

    /// <summary>A few round trips on a local network. A step that waits longer hardly notices being woken.</summary>
    private static readonly TimeSpan LongestPolling = TimeSpan.FromMicroseconds(500);

    private readonly bool hasOwnCore;
    private readonly IWorkerLinks? links;
    private readonly ManualResetEventSlim wakeSignal = new(initialState: false, SpinsBeforeBlocking);
    private readonly OpenWork open = new();
    private volatile bool isStopped;

    /// <param name="links">Null if it has no part in rounds.</param>
    public WorkerThread(string name, bool hasOwnCore, CpuCap cap, IWorkerLinks? links = null)
    {
        this.links = links;
        this.hasOwnCore = hasOwnCore;
        Cap = cap;

        // In the background, so that a model stuck in a step cannot keep the process alive.
        new Thread(Work) { Name = name, IsBackground = true }.Start();
    }

    public CpuCap Cap { get; }

    public void Give(IRoundWork work)
    {
        open.Add(work);
        Wake();
    }

    public void Wake() => wakeSignal.Set();

    public void Dispose()
    {
        isStopped = true;
        Cap.Set(null);
        Wake();
    }

    private void Work()
    {
        while (true)
        {
            // Reset before looking, so that a signal between the look and the wait is not lost.
            wakeSignal.Reset();
            if (isStopped)
            {
                return;
            }

            var isAnyBusy = open.GiveEachATurn();
            Cap.Throttle();
            if (!isAnyBusy)
            {
                Wait();
            }
        }
    }

    private void Wait()
    {
        if (!open.IsEmpty && !Cap.IsOn)
        {
            Spin();
        }

        if (!wakeSignal.IsSet)
        {
            links?.StopPolling();
            wakeSignal.Wait();
        }
    }

    private void Spin()
    {
        var start = Stopwatch.GetTimestamp();
        var spinner = default(SpinWait);
        while (!wakeSignal.IsSet && links?.Poll() == true && Stopwatch.GetElapsedTime(start) < LongestPolling)
        {
            if (!wakeSignal.IsSet)
            {
                Thread.Yield();
            }
        }

        while (hasOwnCore && !wakeSignal.IsSet && Stopwatch.GetElapsedTime(start) < LongestSpin)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }
    }
}

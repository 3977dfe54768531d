using System.Collections.Concurrent;
using Holdfast.Worker.Copies;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Worker;

/// <summary>The workers of this process. They share each run's model, which never changes.</summary>
public sealed class WorkerPool(IReadOnlyList<string> names, RoundReporter reporter, TimeProvider clock) : IDisposable
{
    private readonly Dictionary<string, WorkerThread> workers =
        names.ToDictionary(name => name, name => new WorkerThread(name, reporter));

    private readonly ConcurrentDictionary<Guid, HostedRun> runs = new();

    public void Host(Guid run, LoadedScenario scenario) => runs[run] = new HostedRun(scenario, clock);

    public void Open(RoundOpened round)
    {
        // The run may have ended while the message was on its way.
        if (!runs.TryGetValue(round.Run, out var run) || !run.TryOpen(round, WakeAll))
        {
            return;
        }

        for (var shard = 0; shard < round.Orders.Count; shard++)
        {
            workers[round.Orders[shard].Worker].Give(new Assignment(run, round, shard));
        }
    }

    public void Release(Guid run)
    {
        if (runs.TryRemove(run, out var hosted))
        {
            hosted.IsReleased = true;
            WakeAll();
        }
    }

    public void Dispose()
    {
        foreach (var worker in workers.Values)
        {
            worker.Dispose();
        }
    }

    private void WakeAll()
    {
        foreach (var worker in workers.Values)
        {
            worker.Wake();
        }
    }
}

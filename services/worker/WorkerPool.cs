using System.Collections.Concurrent;
using Holdfast.Hosting;
using Holdfast.Scenarios;
using Holdfast.Worker.Copies;
using Holdfast.Worker.Leases;
using Holdfast.Worker.Shares;

namespace Holdfast.Worker;

/// <summary>The workers of this process, and the runs that they have a part in.</summary>
public sealed class WorkerPool : IRunCache, IDisposable
{
    private static readonly TimeSpan LongestLift = TimeSpan.FromSeconds(2);

    private readonly WorkerServices services;
    private readonly StartWorkerLoop startLoop;
    private readonly ConcurrentDictionary<string, IWorkerLoop> loops = new();
    private readonly Dictionary<string, LeaseScheduler> schedulers = [];
    private readonly Dictionary<Guid, HostedRun> runs = [];
    private readonly Lock gate = new();
    private readonly bool hasCoreForEach;

    /// <summary>The same loops, for waking them at every exchange without allocating.</summary>
    private volatile IWorkerLoop[] toWake = [];
    private int workersStarted;

    public WorkerPool(IReadOnlyList<string> names, WorkerServices services)
        : this(names, services, (name, hasOwnCore, cap) =>
            new WorkerThread(name, hasOwnCore, cap, WorkerNames.IsFirstThread(name) ? services.Links : null))
    {
    }

    internal WorkerPool(IReadOnlyList<string> names, WorkerServices services, StartWorkerLoop startLoop)
    {
        this.services = services;
        this.startLoop = startLoop;

        // A process with one worker is a cluster's, whose peers and servers may need this machine's cores.
        hasCoreForEach = names.Count > 1 && names.Count <= Environment.ProcessorCount;
        foreach (var name in names)
        {
            Start(name);
        }

        services.Sweeper?.Watch(this);
    }

    public IEnumerable<string> Alive => loops.Keys;

    /// <summary>How many runs it has let go of since it started.</summary>
    internal long RunsForgotten { get; private set; }

    /// <summary>Whether it has heard of a run that is not known to be one of jobs.</summary>
    internal bool MayHaveRounds
    {
        get
        {
            lock (gate)
            {
                return runs.Values.Any(run => !run.IsOfJobs);
            }
        }
    }

    public bool IsAlive(string worker) => loops.ContainsKey(worker);

    public int CountCopies(string worker)
    {
        lock (gate)
        {
            return runs.Values.Sum(run => run.CountCopies(worker));
        }
    }

    public List<CopyProgress> ReadProgress(string worker)
    {
        lock (gate)
        {
            var copies = runs.Values.SelectMany(run => run.Epoch?.CopiesOf(worker) ?? []);
            return [.. copies.Select(copy => copy.ReadProgress()).OfType<CopyProgress>()];
        }
    }

    /// <summary>Takes a model that has been loaded already.</summary>
    /// <param name="folder">Empty unless it is a point of a sweep.</param>
    public void Host(Guid run, LoadedScenario scenario, string folder = "")
    {
        lock (gate)
        {
            services.Scenarios.Put(run, scenario, folder);
            FindOrAddRun(run);
        }
    }

    public void Open(RoundOrdered order)
    {
        lock (gate)
        {
            Open(order.Complete(runs.GetValueOrDefault(order.Run)?.Epoch?.Round));
        }
    }

    public void Open(RoundOpened round)
    {
        lock (gate)
        {
            var run = FindOrAddRun(round.Run);
            run.Fence(round.Epoch);
            run.IsOfJobs = false;
            if (round.Round == 1)
            {
                var hosts = round.Orders.SelectMany(order => order.ListCopies()).Where(IsAlive);
                hosts.ToList().ForEach(worker => schedulers[worker].MakeWayFor(round.Run));
            }

            var isTaken = round.Epoch == run.LatestEpoch
                ? (run.Epoch ??= new HostedEpoch(this, services)).TryOpen(round)
                : !round.Orders.SelectMany(order => order.ListCopies()).Any(IsAlive);
            if (!isTaken)
            {
                _ = services.Report(new(round.Run, FaultKind.CopyLost, "A worker no longer has its part of the run.")
                {
                    Stamp = round.Stamp,
                    KnownEpoch = run.LatestEpoch,
                    Restarted = run.Epoch?.ListRestarted(round) ?? [],
                });
            }

            SetCaps();
        }
    }

    public void Follow(LeasesGranted grant)
    {
        lock (gate)
        {
            if (!IsAlive(grant.Worker))
            {
                return;
            }

            var run = FindOrAddRun(grant.Run);
            run.Follow(grant, () => new HeldLeases(grant, this, services));
            if (run.Folders is { Count: > 0 } folders)
            {
                services.Scenarios.KeepOnly(grant.Run, folders);
            }

            SetCaps();
        }
    }

    /// <summary>Lets go of whatever the run no longer needs.</summary>
    public void Follow(RunSummary summary)
    {
        lock (gate)
        {
            if (!summary.IsActive)
            {
                Forget(summary.Run);
                return;
            }

            var run = FindOrAddRun(summary.Run);
            run.Fence(summary.Epoch);
            run.IsOfJobs = summary.Leases is not null;
            if (summary.WaitsItsTurn && run.Epoch is null)
            {
                services.Scenarios.Remove(summary.Run);
            }

            SetCaps();
        }
    }

    public IReadOnlyList<Guid> ListRuns()
    {
        lock (gate)
        {
            return [.. runs.Keys];
        }
    }

    public void Forget(Guid run)
    {
        lock (gate)
        {
            if (runs.Remove(run, out var hosted))
            {
                hosted.Fence(int.MaxValue);
                schedulers.Values.ToList().ForEach(scheduler => scheduler.GoOnAfter(run));
                services.Scenarios.Remove(run);
                SetCaps();
                RunsForgotten++;
            }
        }
    }

    /// <summary>Ends a worker's thread. It is replaced if the run needs it, since no other can join.</summary>
    public void Stop(string worker)
    {
        lock (gate)
        {
            // Each of its copies may die on the same turn.
            if (!IsAlive(worker))
            {
                return;
            }

            if (loops.Count == 1 || runs.Values.Any(run => run.NeedsQuorum))
            {
                Start($"worker-{workersStarted + 1}");
            }

            loops.Remove(worker, out var loop);
            loop?.Dispose();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            foreach (var (id, run) in runs)
            {
                run.Fence(int.MaxValue);
                services.Scenarios.Remove(id);
            }

            foreach (var loop in loops.Values)
            {
                loop.Dispose();
            }
        }

        // A cgroup would outlive the process.
        Task.WaitAll([.. loops.Values.Select(loop => loop.Cap.Applied)], LongestLift);
    }

    internal void Give(string worker, IRoundWork work) => loops.GetValueOrDefault(worker)?.Give(work);

    internal CpuCap? CapOf(string worker) => loops.GetValueOrDefault(worker)?.Cap;

    internal void Wake(string worker) => loops.GetValueOrDefault(worker)?.Wake();

    internal void WakeAll()
    {
        foreach (var loop in toWake)
        {
            loop.Wake();
        }
    }

    /// <summary>A worker gets the sum of its runs' shares, and no cap if one of them has none.</summary>
    private void SetCaps()
    {
        var isAnyCapped = runs.Values.Any(run => run.HasShares);
        foreach (var (worker, loop) in loops.Where(each => isAnyCapped || each.Value.Cap.IsOn))
        {
            var shares = runs.Values.Where(run => run.CountCopies(worker) > 0)
                .Select(run => run.FindShare(worker))
                .ToList();
            var isCapped = shares.Count > 0 && !shares.Contains(null);
            loop.Cap.Set(isCapped ? Math.Min(shares.Sum() ?? 0, CpuSettings.GreatestShare) : null);
        }
    }

    private void Start(string name)
    {
        var cap = new CpuCap(services.Options.CpuLimiter, services.Options.OwnsProcess, services.Clock);
        cap.LiftLeftover();
        loops[name] = startLoop(name, hasCoreForEach, cap);
        schedulers[name] = new LeaseScheduler(services.Clock, work => Give(name, work), () => Wake(name));
        toWake = [.. loops.Values];
        workersStarted++;
    }

    private HostedRun FindOrAddRun(Guid id) =>
        runs.GetValueOrDefault(id) ?? (runs[id] = new HostedRun((worker, held) => schedulers[worker].Notice(held)));
}

using System.ComponentModel;
using System.Diagnostics;
using Holdfast.Cli.Display;
using Holdfast.Hosting;
using StackExchange.Redis;

namespace Holdfast.Cli.Supervision;

/// <summary>Starts a cluster's processes, watches them, and however it ends, leaves none behind.</summary>
internal sealed class LocalCluster(ClusterPlan plan, StateFile state, IDatabase redis)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly List<ServiceProcess> processes = plan.Processes();
    private readonly Dictionary<string, string?> leaders = [];
    private readonly Stopwatch age = Stopwatch.StartNew();

    private TimeSpan StartTimeout => TimeSpan.FromSeconds(60 + (3 * processes.Count));

    private IEnumerable<ServiceProcess> Workers => processes.Where(process => process.Service == ClusterPlan.Worker);

    /// <summary>Ends only by throwing, which it does when cancelled.</summary>
    public static async Task Run(ClusterPlan plan, StateFile state, CancellationToken cancel)
    {
        await ServerCheck.ReachRabbitMq(plan.Settings, cancel);
        await using var redis = await ServerCheck.ReachRedis(plan.Settings, cancel);
        var cluster = new LocalCluster(plan, state, redis.GetDatabase());
        try
        {
            await cluster.Start(cancel);
            await cluster.Watch(cancel);
        }
        finally
        {
            await cluster.Stop();
        }
    }

    private async Task Start(CancellationToken cancel)
    {
        state.Clear();
        foreach (var process in processes)
        {
            cancel.ThrowIfCancellationRequested();
            process.Start(state);
        }

        using var readiness = new Readiness(plan);
        while (await Missing(readiness, cancel) is { } missing)
        {
            await Task.Delay(PollInterval, cancel);
            if (processes.Find(process => process.EndedWith is not null) is { } dead)
            {
                var code = dead.EndedWith == ExitCode.BadInput ? ExitCode.BadInput : ExitCode.Failed;
                throw new CommandException(
                    code,
                    $"{dead.Name} ended with code {dead.EndedWith} as the cluster started.");
            }

            if (age.Elapsed > StartTimeout)
            {
                throw new CommandException(
                    ExitCode.Failed,
                    $"Gave up after {age.Elapsed.TotalSeconds:0} s of waiting for {missing}.");
            }
        }

        WriteState();
        Messages.Say(
            $"The cluster is ready at {plan.Url}, with {Messages.Count(plan.Workers, "worker")}. "
            + $"Its token is in {state.Name}. Ctrl-C stops it.");
    }

    private async Task<string?> Missing(Readiness readiness, CancellationToken cancel)
    {
        if (await readiness.Missing(Workers.Select(worker => worker.Name), cancel) is { } missing)
        {
            return missing;
        }

        await FindLeaders();
        var unled = ClusterPlan.LeasedServices.FirstOrDefault(
            service => !processes.Exists(process => process.Service == service && Leads(process)));
        return unled is null
            ? null
            : $"its own {unled} to lead. Another cluster on these servers needs another HOLDFAST_PREFIX";
    }

    private async Task Watch(CancellationToken cancel)
    {
        var schedules = processes.ToDictionary(process => process, _ => new RestartSchedule());
        while (true)
        {
            await Task.Delay(PollInterval, cancel);
            try
            {
                processes.ForEach(process => RestartIfDue(process, schedules[process]));
                await FindLeaders();
                WriteState();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Messages.Say($"warning: {state.Name} is out of date: {error.Message}");
            }
        }
    }

    private void RestartIfDue(ServiceProcess process, RestartSchedule schedule)
    {
        if (schedule.Due is null && process.EndedWith is { } code)
        {
            schedule.Died(age.Elapsed);
            Messages.Say(
                $"{process.Name} has ended with code {code}{(plan.Restarts ? ", and will be restarted" : "")}.");
        }
        else if (plan.Restarts && schedule.Due <= age.Elapsed)
        {
            schedule.Started(age.Elapsed);
            try
            {
                process.Start(state);
            }
            catch (Win32Exception error)
            {
                // It still looks dead, so it will be tried again.
                Messages.Say($"warning: {process.Name} could not be started: {error.Message}");
            }
        }
    }

    private async Task FindLeaders()
    {
        try
        {
            foreach (var service in ClusterPlan.LeasedServices)
            {
                var holder = await Leases.Holder(redis, plan.Settings.Prefix, service);
                leaders[service] = holder ?? leaders.GetValueOrDefault(service);
            }
        }
        catch (StoreException)
        {
            // The services report a missing Redis. Until it is back, the last known leaders are the best guess.
        }
    }

    private bool Leads(ServiceProcess process) => leaders.GetValueOrDefault(process.Service) == process.Name;

    private void WriteState() => state.Write(
        plan,
        processes.GroupBy(process => process.Service).SelectMany(service => service.OrderByDescending(Leads)));

    /// <summary>Workers go first, while there is still a coordinator to take their checkpoint.</summary>
    private async Task Stop()
    {
        if (processes[0].Handle is { } first)
        {
            state.RemoveIfListing(first);
        }

        await Task.WhenAll(Workers.Select(worker => worker.Stop()));
        await Task.WhenAll(processes.Select(process => process.Stop()));
        processes.ForEach(process => process.Dispose());
    }
}

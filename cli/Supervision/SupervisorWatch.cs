using System.Diagnostics;
using Holdfast.Hosting;

namespace Holdfast.Cli.Supervision;

/// <summary>
/// Stops a service whose <c>cluster up</c> has been killed. That holds the other end of the service's standard input,
/// which the system closes however it ends.
/// </summary>
internal static class SupervisorWatch
{
    private const string StateVariable = "HOLDFAST_SUPERVISOR_STATE";

    /// <summary>How long the other services stay, so that the workers' runs can take a checkpoint.</summary>
    private static readonly TimeSpan WorkersLead = TimeSpan.FromSeconds(2);

    /// <summary>In <c>cluster up</c>, for a service that it is about to start.</summary>
    public static void Arrange(ProcessStartInfo service, StateFile state)
    {
        service.RedirectStandardInput = true;
        service.Environment[StateVariable] = Path.GetFullPath(state.Name);
    }

    /// <summary>In the service. It does nothing in one that was started in any other way.</summary>
    public static void Start(string service)
    {
        if (Variables.Text(StateVariable) is { } path)
        {
            new Thread(() => StopOnceOrphaned(service, new StateFile(path))) { IsBackground = true }.Start();
        }
    }

    private static void StopOnceOrphaned(string service, StateFile state)
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        state.RemoveIfListing(ProcessHandle.Current);
        if (service != ClusterPlan.Worker)
        {
            Thread.Sleep(WorkersLead);
        }

        if (ProcessHandle.Current.Send(Signal.Terminate))
        {
            Thread.Sleep(ServiceProcess.StopTimeout);
        }

        Environment.Exit(ExitCode.Failed);
    }
}

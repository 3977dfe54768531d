using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;

namespace Holdfast.Cli.Commands;

/// <summary>Suspends or cancels a run.</summary>
internal sealed class StopCommand(RunChange change, string name, string description)
    : ClusterCommand(name, description, takesRun: true)
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(60);

    protected override async Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel)
    {
        var run = new RemoteRun(gateway, RunOf(parsed), new Notices());
        var (summary, json) = await run.Stop(change, StopTimeout, cancel);
        var state = summary.Asked is null
            ? $"is {Messages.Word(summary.Status)}, at step {summary.Steps:N0}"
            : $"has been asked to {Name}, and will once its step is done";
        Print(parsed, json, () => Console.WriteLine($"Run {summary.Run} {state}."));
        return ExitCode.Done;
    }
}

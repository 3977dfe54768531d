using System.CommandLine;
using Holdfast.Cli.Remote;

namespace Holdfast.Cli.Commands;

internal sealed class DeleteCommand()
    : ClusterCommand("delete", "Delete a stopped run from a cluster, with its results and checkpoints.", takesRun: true)
{
    protected override async Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel)
    {
        var (summary, json) = await gateway.Status(RunOf(parsed), cancel);
        await gateway.Delete(summary.Run, cancel);
        Print(parsed, json, () => Console.WriteLine($"Run {summary.Run} is deleted."));
        return ExitCode.Done;
    }
}

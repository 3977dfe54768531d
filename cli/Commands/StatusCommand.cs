using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;

namespace Holdfast.Cli.Commands;

internal sealed class StatusCommand()
    : ClusterCommand("status", "Show the status and progress of a run on a cluster.", takesRun: true)
{
    protected override async Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel)
    {
        var (summary, json) = await gateway.Status(RunOf(parsed), cancel);
        Print(parsed, json, () => ClusterTables.Show(summary));
        return ExitCode.Done;
    }
}

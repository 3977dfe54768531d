using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;

namespace Holdfast.Cli.Commands;

internal sealed class RunsCommand()
    : ClusterCommand("runs", "List the runs of a cluster, the oldest first.", takesRun: false)
{
    protected override async Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel)
    {
        var (runs, json) = await gateway.Runs(cancel);
        Print(parsed, json, () => ClusterTables.Show(runs));
        return ExitCode.Done;
    }
}

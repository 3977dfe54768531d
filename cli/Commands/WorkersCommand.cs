using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;

namespace Holdfast.Cli.Commands;

internal sealed class WorkersCommand()
    : ClusterCommand("workers", "List a cluster's live workers, the fastest first.", takesRun: false)
{
    protected override async Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel)
    {
        var (workers, json) = await gateway.Workers(cancel);
        Print(parsed, json, () => ClusterTables.Show(workers));
        return ExitCode.Done;
    }
}

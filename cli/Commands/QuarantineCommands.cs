using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;

namespace Holdfast.Cli.Commands;

internal sealed class QuarantineListCommand()
    : ClusterCommand("list", "List the workers that were outvoted by their replicas, and why.", takesRun: false)
{
    protected override async Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel)
    {
        var (workers, json) = await gateway.Quarantined(cancel);
        var lines = workers.Select(each => $"{each.Name}: {each.Reason}, in run {each.Run} at {each.Since:u}");
        Print(parsed, json, () => lines.DefaultIfEmpty("No worker is in quarantine.").ToList().ForEach(Show));
        return ExitCode.Done;
    }

    private static void Show(string line) => Console.WriteLine(Messages.Printable(line));
}

internal sealed class QuarantineReleaseCommand : ClusterCommand
{
    private readonly Argument<string> worker = new("WORKER") { Description = "The worker's name." };

    public QuarantineReleaseCommand()
        : base("release", "End a worker's quarantine, so that runs can use it again.", takesRun: false) => Add(worker);

    protected override async Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel)
    {
        var name = parsed.GetRequiredValue(worker);
        await gateway.Release(name, cancel);
        Print(parsed, "{}\n"u8.ToArray(), () => Console.WriteLine($"{Messages.Printable(name)} is released."));
        return ExitCode.Done;
    }
}

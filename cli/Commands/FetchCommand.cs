using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;

namespace Holdfast.Cli.Commands;

internal sealed class FetchCommand : ClusterCommand
{
    private readonly Option<string> folder =
        CommonOptions.Out("The folder for the results (default: a new one under results/).");

    public FetchCommand()
        : base("fetch", "Download the results of a run from a cluster, once it has stopped.", takesRun: true)
    {
        Add(folder);
        Add(CommonOptions.Force);
    }

    protected override async Task<int> Ask(GatewayClient gateway, ParseResult parsed, CancellationToken cancel)
    {
        var run = RunOf(parsed);
        var results = new DownloadFolder(
            parsed.GetValue(folder) ?? NewFolder.Called($"{run}"),
            parsed.GetValue(CommonOptions.Force));
        results.Check();

        var answer = await gateway.Status(run, cancel);
        await new RemoteRun(gateway, run, new Notices()).Download(answer, results, cancel);
        if (answer.Summary.Status != RunStatus.Completed)
        {
            Messages.Say(
                $"warning: The run is {Messages.Word(answer.Summary.Status)}, so these results are not whole.");
        }

        Print(parsed, answer.Json, () => Console.WriteLine($"The results are in {Messages.Printable(results.Folder)}"));
        return ExitCode.Done;
    }
}

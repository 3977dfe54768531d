using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Embedded;
using Holdfast.Results;

namespace Holdfast.Cli.Commands;

internal sealed class RunCommand : ScenarioCommand
{
    private readonly Option<int?> workers = new("--workers")
    {
        Description = "How many threads compute. One for each core if not given. It never changes the results.",
        HelpName = "N",
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, out var count) || count is < 1 or > RunRequest.MostWorkers)
            {
                result.AddError($"--workers must be a whole number from 1 to {RunRequest.MostWorkers}.");
            }

            return count;
        },
    };

    private readonly Option<string> folder = new("--out")
    {
        Description = "The folder for the results. A new one under results/ if not given.",
        HelpName = "DIR",
    };

    private readonly Option<bool> force = new("--force")
    {
        Description = "Replace results that are already in the folder.",
    };
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print the summary as JSON, in place of the table.",
    };

    public RunCommand()
        : base("run", "Run a scenario and write its results.")
    {
        AddShortcut("seed", "The seed. The scenario's own if not given, or else 1.");
        AddShortcut("iterations", "How many iterations to run.");
        AddShortcut("first-iteration", "The number of the first iteration, to repeat one alone.");
        Add(workers);
        Add(folder);
        Add(force);
        Add(json);
        SetAction(Run);
    }

    private static string NewFolderFor(string scenario)
    {
        var name = Path.GetFileNameWithoutExtension(scenario);
        if (name == "scenario")
        {
            name = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(scenario))) ?? name;
        }

        var path = Path.Combine("results", name);
        for (var number = 2; Path.Exists(path); number++)
        {
            path = Path.Combine("results", $"{name}-{number}");
        }

        return path;
    }

    private async Task<int> Run(ParseResult parsed, CancellationToken cancel)
    {
        var source = SourceOf(parsed);
        var request = new RunRequest(source, parsed.GetValue(folder) ?? NewFolderFor(source.Path))
        {
            MayOverwrite = parsed.GetValue(force),
            OnWarning = Messages.Show,
        };
        request = request with { Workers = parsed.GetValue(workers) ?? request.Workers };
        var summary = Console.IsErrorRedirected
            ? await EmbeddedRun.Run(request, cancel)
            : await ProgressBar.ShowDuring(
                onProgress => EmbeddedRun.Run(request with { OnProgress = onProgress }, cancel));

        if (parsed.GetValue(json))
        {
            using var output = Console.OpenStandardOutput();
            output.Write(SummaryJson.Write(summary));
        }
        else if (summary.Status == RunStatus.Completed)
        {
            ResultTable.Show(summary, request.Folder);
        }

        return Conclude(summary, request.Folder, parsed.GetValue(CommandRunner.Verbose));
    }

    private static int Conclude(RunSummary summary, string folder, bool isVerbose)
    {
        var kept = $"{folder} holds {Messages.Count(summary.FinishedIterations, "finished iteration")}.";
        switch (summary.Status)
        {
            case RunStatus.Cancelled:
                Messages.Say($"Interrupted. {kept}");
                return ExitCode.Interrupted;
            case RunStatus.Failed:
                Messages.Error(summary.Error ?? "The run failed.", isVerbose ? summary.ErrorDetails : null);
                Messages.Say(kept);
                return ExitCode.Failed;
            default:
                return ExitCode.Done;
        }
    }
}

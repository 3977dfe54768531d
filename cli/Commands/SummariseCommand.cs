using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Holdfast.Cli.Display;
using Holdfast.Cli.Sweeps;
using Holdfast.Embedded;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Grouping;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class SummariseCommand : Command
{
    private const string ArmColumn = "Arm";

    private readonly Argument<string> results = new("DIR")
    {
        Description = "The results folder of a finished run, sweep or study.",
    };

    private readonly Option<string> by = new("--by")
    {
        Description = "Group by columns of iterations.csv, varied keys, or attributes of farms, such as County.",
        HelpName = "COLUMN,...",
    };

    private readonly Option<string> where = new("--where")
    {
        Description = "Use only the iterations that meet this, such as 'farmsInfected > 10'. Join tests by and, or.",
        HelpName = "CONDITION",
    };

    private readonly Option<string> folder =
        CommonOptions.Out("The folder for the summary (default: a new one under results/).");

    public SummariseCommand()
        : base("summarise", "Summarise finished results again, by group or on a condition.")
    {
        Add(results);
        Array.ForEach<Option>([by, where, folder, CommonOptions.Force, CommonOptions.Json], Add);
        SetAction((parsed, _) => Summarise(parsed));
    }

    private static FolderStore Open(string path) => new(path, ResultNames.WorkFolder);

    /// <param name="groups">Gets the column of arms, unless it tells them apart already.</param>
    private static async Task<List<IterationSource>> OpenAll(string path, List<string> groups)
    {
        if (FinishedSweep.Find(path) is not { } sweep)
        {
            var isFinished = File.Exists(Path.Combine(path, ResultNames.OutcomeSummary))
                || File.Exists(Path.Combine(path, ResultNames.Points));
            return isFinished
                ? [await IterationSource.Open(Open(path), new Dictionary<string, string>())]
                : throw new BadSummaryException("This holds no finished results. Give a run's --out, or resume it.");
        }

        var sources = new List<IterationSource>();
        var keys = new HashSet<string>();
        foreach (var arm in sweep.Record.Arms)
        {
            var labels = arm.Changes.Select(ScenarioChange.Parse).ToDictionary(each => each.Key, each => each.Value);
            labels[ArmColumn] = arm.Name;
            keys.UnionWith(labels.Keys);
            sources.Add(await IterationSource.Open(Open(sweep.ResultsOf(arm)), labels));
        }

        groups.InsertRange(0, keys.Overlaps(groups) ? [] : [ArmColumn]);
        return sources;
    }

    private async Task<int> Summarise(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(results);
        var name = new DirectoryInfo(path).Name;
        var target = parsed.GetValue(folder) ?? NewFolder.Called($"{name}-summary");
        var summary = await Read(path, parsed);
        if (File.Exists(Path.Combine(target, ResultNames.Summary)) || FinishedSweep.Find(target) is not null)
        {
            throw new CommandException(ExitCode.BadInput, $"{target} holds a run's results. Choose another --out.");
        }

        var request = new ResumeRequest(target) { MayOverwrite = parsed.GetValue(CommonOptions.Force) };
        ResultFolder.Claim(request, new ScenarioFiles([], []), [ResultNames.OutcomeSummary, ResultNames.Report]);
        await summary.Write(Open(target), name);
        if (parsed.GetValue(CommonOptions.Json))
        {
            var json = new JsonObject
            {
                ["status"] = "completed",
                ["jobs"] = summary.Iterations,
                ["digest"] = summary.Digest,
            };
            StandardOutput.WriteJson(Encoding.UTF8.GetBytes($"{json}"));
            return ExitCode.Done;
        }

        FindingsText.Show(summary.Findings);
        Console.WriteLine($"The summary is in {Messages.Printable(target)}");
        return ExitCode.Done;
    }

    private async Task<GroupedSummary> Read(string path, ParseResult parsed)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var groups = (parsed.GetValue(by) ?? "").Split(',', Tidy).Distinct().ToList();
        try
        {
            return await GroupedSummary.Of(await OpenAll(path, groups), groups, parsed.GetValue(where));
        }
        catch (Exception error) when (error is BadSummaryException or StoreException or UnknownFormatException)
        {
            throw new CommandException(ExitCode.BadInput, $"{path}: {error.Message}");
        }
    }
}

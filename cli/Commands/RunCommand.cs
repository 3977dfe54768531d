using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Embedded;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class RunCommand : ScenarioCommand
{
    private readonly Option<string> folder =
        CommonOptions.Out("The folder for the results (default: a new one under results/).");

    private readonly Option<int?> point = CommonOptions.Count(
        "--point",
        "Run this point of a study again, in full. Give the scenario.yaml in the study's results.",
        least: 1,
        int.MaxValue);

    private readonly Option<string> preview = new("--preview")
    {
        Description = "Measure the approximate mode's error: run to this simulated time both ways, and compare.",
        HelpName = "TIME",
    };

    private readonly Option<bool> trace = new("--trace")
    {
        Description = "Entity models: write each event, and the model's log, to trace.csv.",
    };

    private readonly Option<bool> log = new("--log")
    {
        Description = "Entity models: write the model's log to trace.csv, without the events.",
    };

    public RunCommand()
        : base("run", "Run a scenario and write its results.")
    {
        AddShortcut("seed", "The random seed (default: the scenario's, or else 1).");
        AddShortcut("iterations", "The number of iterations (independent replications) to run.");
        AddShortcut("first-iteration", "Start at this iteration. With --iterations 1, it repeats that one alone.");
        const string Precision = "Stop when the 95% interval of --by's mean is within this share of it, such as 2%.";
        AddShortcut("--precision", "precision.within", Precision, "SHARE", Shortcuts.ToText);
        AddShortcut("--by", "precision.by", "The outcome that --precision is of.", "OUTCOME", Shortcuts.ToText);
        AddPosterior();
        Add(trace);
        Add(log);
        const string Entities = "Trace only these entities: ids, ranges or names, such as 0,4-7,pump-*.";
        AddShortcut("--trace-entities", "trace.entities", Entities, "LIST", Shortcuts.ToList);
        AddShortcut("--trace-from", "trace.from", "Trace from this simulated time.", "TIME");
        AddShortcut("--trace-to", "trace.to", "Trace up to this simulated time.", "TIME");
        Add(point);
        AddKeepGoing();
        this.AddRunOptions(folder);
        Add(CommonOptions.Ui);
        Add(preview);
        Validators.Add(result =>
        {
            Option[] clashing = [folder, CommonOptions.Ui, CommonOptions.Cluster];
            if (result.GetResult(preview) is not null
                && Array.Find(clashing, option => result.GetResult(option) is { Implicit: false }) is { } clash)
            {
                result.AddError($"--preview runs here and keeps no files, so it does not take {clash.Name}.");
            }
        });
        SetAction(Run);
    }

    private async Task<int> Run(ParseResult parsed, CancellationToken cancel)
    {
        var source = SourceOf(parsed);
        if (Array.Find([trace, log], parsed.GetValue) is { } asked)
        {
            var events = new ScenarioChange("trace.events", asked == trace ? "true" : "false", asked.Name);
            source = source with { Changes = [.. source.Changes, events] };
        }

        source = parsed.GetValue(point) is { } number ? await SavedPoint.Select(source, number) : source;
        var run = new ScenarioRun(parsed, source, parsed.GetValue(folder), NameOf(source.Path))
        {
            HasPage = parsed.GetValue(CommonOptions.Ui),
        };
        var isJson = parsed.GetValue(CommonOptions.Json);
        return parsed.GetValue(preview) is { } until
            ? PreviewTable.Show(await Preview.Run(run.RequestFor(""), until, cancel), isJson)
            : await run.Finish(cancel);
    }
}

using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;
using Holdfast.Cli.Sweeps;
using Holdfast.Embedded;
using Holdfast.Embedded.Sweeps;
using Holdfast.Results.Sweeps;
using Holdfast.Scenarios;
using Holdfast.Scenarios.Sweeps;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class SweepCommand : ScenarioCommand
{
    private readonly Option<string[]> variations = new("--vary")
    {
        Description = "Run one arm per value. Repeat for all combinations. A,B=[1,2],[3,4] varies two keys together.",
        HelpName = "KEY=V1,V2",
    };

    private readonly Option<string> armsFile = new("--arms")
    {
        Description = "A YAML file that lists named arms, each like {name: Short, set: {parameters.days: 90}}.",
        HelpName = "FILE",
    };

    private readonly Option<string> baseline = new("--baseline")
    {
        Description = "The name of the arm to compare the others with (default: the first).",
        HelpName = "ARM",
    };

    private readonly Option<string> by = new("--by")
    {
        Description = "The column of iterations.csv to rank by (livestock default: total cost, or farms infected).",
        HelpName = "METRIC",
    };

    private readonly Option<bool> greatest = new("--greatest")
    {
        Description = "Rank the highest mean as best. By default the lowest is best.",
    };

    private readonly Option<double?> percentile = new("--percentile")
    {
        Description = "Rank by this percentile of the outcome, such as 95, instead of its mean.",
        HelpName = "P",
    };

    private readonly Option<string> within = new("--within")
    {
        Description = "A varied key that you cannot choose, such as a capacity. Name the best arm for each value.",
        HelpName = "KEY",
    };

    private readonly Option<string> designFile;
    private readonly Option<string> precision;

    private readonly Option<string> folder =
        CommonOptions.Out("The folder for the results (default: a new one under results/).");

    public SweepCommand()
        : base("sweep", "Compare variants (arms) of a scenario with common random numbers, or rerun a sweep's folder.")
    {
        Array.ForEach<Option>([variations, armsFile, baseline, by, greatest, percentile, within], Add);
        const string Design =
            "Run each row of this CSV file, whose headings are scenario keys, and keep only outcomes.";
        designFile = AddFileShortcut("--design", "study.design", Design);
        const string Precision =
            "Drop beaten arms, and stop when differences in --by are known to this share of its mean.";
        precision = AddShortcut("--precision", "precision.within", Precision, "SHARE", Shortcuts.ToText);
        AddPosterior();
        Validators.Add(result =>
        {
            Option[] clashing = [variations, armsFile, baseline, greatest, percentile, within, precision];
            if (result.GetResult(designFile) is not null
                && Array.Find(clashing, option => result.GetResult(option) is { Implicit: false }) is { } clash)
            {
                result.AddError($"--design has points in place of arms, so it does not take {clash.Name}.");
            }
        });
        AddShortcut("seed", "The random seed of every arm (default: the scenario's, or else 1).");
        AddShortcut("iterations", "The number of iterations (independent replications) in each arm.");
        AddKeepGoing();
        this.AddRunOptions(folder);
        SetAction((parsed, cancel) =>
            parsed.GetValue(designFile) is null ? Sweep(parsed, cancel) : RunDesign(parsed, cancel));
    }

    private static async Task Save(SweepFolder sweep, CheckedSweep arms)
    {
        if (sweep.Record is { Format: SweepRecord.OneRunFormat, Cluster: null })
        {
            await EmbeddedSweep.Begin(sweep, arms);
        }
        else
        {
            await sweep.SaveScenarios(arms);
        }
    }

    private Task<int> RunDesign(ParseResult parsed, CancellationToken cancel)
    {
        var source = SourceOf(parsed);
        ScenarioChange[] kept =
            parsed.GetValue(by) is { } names ? [new("study.by", Shortcuts.ToList(names), by.Name)] : [];
        source = source with { Changes = [.. source.Changes, .. kept] };
        return new ScenarioRun(parsed, source, parsed.GetValue(folder), $"{NameOf(source.Path)}-design").Finish(cancel);
    }

    private async Task<int> Sweep(ParseResult parsed, CancellationToken cancel)
    {
        var earlier = FinishedSweep.Find(SourceOf(parsed).Path);
        var arms = ArmsOf(parsed, earlier);
        var design = DesignOf(parsed, earlier?.Record, arms);
        using var gateway = parsed.GetValue(CommonOptions.Cluster) is null ? null : ClusterCommand.Connect(parsed);
        var request = RequestOf(parsed, design.Name!, isOnCluster: gateway is not null);
        LoadResult Load(Arm arm)
        {
            cancel.ThrowIfCancellationRequested();
            return LoadResult.Of(arm.ApplyTo(request.Scenario));
        }

        var notices = new Notices();
        var valid = CheckedSweep.Of(arms, Load, notices.Show);
        valid.Inputs.UnionWith(parsed.GetValue(armsFile) is { } file ? [file] : []);
        var record = valid.Describe(design, design.Name!) with
        {
            Cluster = gateway?.Url,
            Command = TypedCommand.Of(parsed),
        };
        if (parsed.GetValue(CommonOptions.Detach))
        {
            valid.EnsureOneRun();
            var workers = parsed.GetValue(CommonOptions.Workers);
            var answer = await gateway!.Submit(Guid.NewGuid(), Upload.Of(valid, record), workers, cancel);
            return new RemoteRun(gateway, answer.Summary.Run, notices)
                .Detach(answer, parsed.GetValue(CommonOptions.Json), parsed.GetValue(folder));
        }

        if (gateway is not null)
        {
            // A wrong address or token is found before anything is written.
            await gateway.Workers(cancel);
        }

        using var sweep = SweepFolder.Claim(request, record, valid.Inputs, valid.ResultFiles);
        await Save(sweep, valid);
        return await new SweepRun(sweep, gateway, parsed, notices) { Checked = valid }.Finish(cancel);
    }

    /// <summary>All but the arms, which need more than a design can say.</summary>
    private SweepDesign DesignOf(ParseResult parsed, SweepRecord? earlier, List<Arm> arms)
    {
        // The earlier sweep's direction belongs to its outcome, and not to another that is asked for now.
        var ranked = parsed.GetValue(by) is null ? earlier : null;
        return new SweepDesign
        {
            Name = earlier?.Name ?? NameOf(SourceOf(parsed).Path),
            Baseline = ArmGrid.FindBaseline(arms, parsed.GetValue(baseline) ?? earlier?.Baseline),
            By = parsed.GetValue(by) ?? ranked?.By,
            Greatest = parsed.GetValue(greatest) || ranked is { Greatest: true },
            Percentile = parsed.GetValue(percentile) ?? ranked?.Percentile,
            Within = parsed.GetValue(within) ?? earlier?.Within,
        };
    }

    private List<Arm> ArmsOf(ParseResult parsed, FinishedSweep? earlier)
    {
        var file = parsed.GetValue(armsFile);
        var varied = parsed.GetValue(variations) ?? [];
        if (earlier is null)
        {
            return ArmGrid.Of(file is null ? null : ArmsFile.Read(file), varied);
        }

        return file is null && varied.Length == 0
            ? earlier.ListArms()
            : throw new CommandException(
                ExitCode.BadInput,
                $"{earlier.Folder}: A sweep is run again with its own arms. Leave out --vary and --arms.");
    }

    /// <summary>The scenario is held to the limits of where it will run, so that no arm is refused later.</summary>
    private RunRequest RequestOf(ParseResult parsed, string name, bool isOnCluster)
    {
        var source = SourceOf(parsed);
        if (parsed.GetValue(precision) is not null)
        {
            var outcome = parsed.GetValue(by)
                ?? throw new CommandException(ExitCode.BadInput, "--precision needs --by, to say of which outcome.");
            ScenarioChange[] rule =
            [
                new("precision.by", Shortcuts.ToText(outcome), by.Name),
                new("precision.greatest", parsed.GetValue(greatest) ? "true" : "false", greatest.Name),
            ];
            source = source with { Changes = [.. source.Changes, .. rule] };
        }

        var results = parsed.GetValue(folder) ?? NewFolder.Called($"{name}-sweep");
        var request = new RunRequest(source, results) { MayOverwrite = parsed.GetValue(CommonOptions.Force) };
        var workers = parsed.GetValue(CommonOptions.Workers) ?? request.Workers;
        return request with
        {
            Scenario = isOnCluster ? source : source with { MostFaultyWorker = workers, Workers = workers },
        };
    }
}

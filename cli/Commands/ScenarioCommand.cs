using System.CommandLine;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

/// <summary>A command that reads a scenario.</summary>
internal abstract class ScenarioCommand : Command
{
    private readonly Argument<string> scenario = new("SCENARIO")
    {
        Description = "The scenario file: Holdfast's .yaml, an ADSM .db, or a NAADSM .xml.",
    };

    private readonly Option<string> population = new("--population")
    {
        Description = "Livestock: read the farms from this file (CSV, TSV, xlsx, XML or ADSM .db) instead.",
        HelpName = "FILE",
    };

    private readonly Option<bool> keepGoing = new("--keep-going")
    {
        Description = "If the model fails in an iteration, list it in failed-iterations.csv and run the others.",
    };

    private readonly ChangesOption changes = new();
    private readonly List<(string Key, Option<string> Option, Func<string, string>? ToYaml)> shortcuts = [];

    protected ScenarioCommand(string name, string description)
        : base(name, description)
    {
        Add(scenario);
        Add(population);
        Add(changes);
    }

    /// <summary>The file's own name, or its folder's if that would say nothing.</summary>
    protected static string NameOf(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        return name == "scenario" ? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) ?? name : name;
    }

    /// <summary>Adds an option that sets the scenario key of the same name.</summary>
    protected void AddShortcut(string key, string description) => AddShortcut($"--{key}", key, description, "N");

    /// <param name="toYaml">Null if what is typed is YAML already.</param>
    protected Option<string> AddShortcut(
        string name,
        string key,
        string description,
        string helpName,
        Func<string, string>? toYaml = null)
    {
        var option = new Option<string>(name) { Description = description, HelpName = helpName };
        shortcuts.Add((key, option, toYaml));
        Add(option);
        return option;
    }

    protected Option<string> AddFileShortcut(string name, string key, string description) =>
        AddShortcut(name, key, description, "FILE", Shortcuts.ToText);

    protected void AddPosterior() => AddFileShortcut(
        "--posterior",
        "posterior",
        "Give each iteration parameters drawn from this posterior.csv of a calibration.");

    protected void AddKeepGoing() => Add(keepGoing);

    protected ScenarioSource SourceOf(ParseResult parsed)
    {
        var asked = changes.Read(parsed);
        foreach (var (key, option, toYaml) in shortcuts)
        {
            if (parsed.GetValue(option) is { } value)
            {
                asked.Add(new ScenarioChange(key, toYaml?.Invoke(value) ?? value, option.Name));
            }
        }

        if (parsed.GetValue(keepGoing))
        {
            asked.Add(new ScenarioChange("keep-going", "true", keepGoing.Name));
        }

        return new ScenarioSource(parsed.GetRequiredValue(scenario))
        {
            PopulationPath = parsed.GetValue(population),
            Changes = asked,
        };
    }
}

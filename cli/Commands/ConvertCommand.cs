using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Embedded;

namespace Holdfast.Cli.Commands;

internal sealed class ConvertCommand : ScenarioCommand
{
    private readonly Option<string> folder = new("--out")
    {
        Description = "The folder to write to.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<bool> force = new("--force")
    {
        Description = "Replace the files if they are already there.",
    };

    public ConvertCommand()
        : base("convert", "Convert an ADSM or NAADSM scenario to editable files: scenario.yaml and population.csv.")
    {
        Add(folder);
        Add(force);
        SetAction(Convert);
    }

    private int Convert(ParseResult parsed)
    {
        var request = new RunRequest(SourceOf(parsed), parsed.GetRequiredValue(folder))
        {
            MayOverwrite = parsed.GetValue(force),
            OnWarning = Messages.Show,
        };
        Messages.Say($"Wrote {string.Join(" and ", EmbeddedRun.Convert(request))}.");
        return ExitCode.Done;
    }
}

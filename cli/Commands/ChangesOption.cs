using System.CommandLine;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class ChangesOption : Option<string[]>
{
    public ChangesOption()
        : base("--set")
    {
        Description = "Override a scenario key, such as parameters.days=90. An empty value removes it. Repeatable.";
        HelpName = "KEY=VALUE";
        Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => !token.Value.Contains('=')))
            {
                result.AddError($"--set needs KEY=VALUE, and '{token.Value}' has no '='.");
            }
        });
    }

    public List<ScenarioChange> Read(ParseResult parsed) =>
    [
        .. (parsed.GetValue(this) ?? [])
            .Select(text => text.Split('=', 2))
            .Select(parts => new ScenarioChange(parts[0], parts[1])),
    ];
}

using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Holdfast.Cli.Display;
using Holdfast.Embedded;

namespace Holdfast.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    private readonly Argument<string> results = new("DIR")
    {
        Description = "The results folder of a run, or of one arm of a sweep.",
    };

    private readonly Option<string> farm = new("--farm")
    {
        Description = "The farm's id, as in the column ID of risk.csv.",
        HelpName = "ID",
        Required = true,
    };

    private readonly Option<int?> iteration =
        CommonOptions.Count("--iteration", "The iteration, as in Run (default: the first).", least: 1, int.MaxValue);

    public ExplainCommand()
        : base("explain", "Tell what happened to one farm in one iteration, and why.")
    {
        Add(results);
        Array.ForEach<Option>([farm, iteration, CommonOptions.Json], Add);
        SetAction(Explain);
    }

    private async Task<int> Explain(ParseResult parsed, CancellationToken cancel)
    {
        var id = parsed.GetRequiredValue(farm);
        var (number, story) =
            await Explanation.Tell(parsed.GetRequiredValue(results), parsed.GetValue(iteration), id, cancel);
        if (parsed.GetValue(CommonOptions.Json))
        {
            var lines = story.Select(each => new JsonObject { ["when"] = each.Step, ["text"] = each.Text });
            var json = new JsonObject { ["id"] = id, ["iteration"] = number, ["story"] = new JsonArray([.. lines]) };
            StandardOutput.WriteJson(Encoding.UTF8.GetBytes($"{json}"));
            return ExitCode.Done;
        }

        var subject = $"{Messages.Printable(id)} in iteration {number}";
        Console.WriteLine(story.Count == 0 ? $"Nothing happened to {subject}." : $"{subject}:");
        story.ForEach(each => Console.WriteLine(Messages.Printable($"  {each.Step}: {each.Text}")));
        return ExitCode.Done;
    }
}

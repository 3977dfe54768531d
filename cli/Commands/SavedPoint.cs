using Holdfast.Hosting;
using Holdfast.Results.Studies;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

/// <summary>Turns a finished study's scenario into that of one of its points.</summary>
internal static class SavedPoint
{
    private const string Origin = "--point";

    public static async Task<ScenarioSource> Select(ScenarioSource source, int number)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(source.Path))!;
        if (!File.Exists(Path.Combine(folder, ResultNames.Points)))
        {
            throw new CommandException(
                ExitCode.BadInput,
                $"{source.Path} has no {ResultNames.Points} beside it. Give the scenario.yaml of a study's results.");
        }

        var store = new FolderStore(folder, ResultNames.WorkFolder);
        var point = await StudyPoint.ReadAll(store).FirstOrDefaultAsync(each => each.Number == number)
            ?? throw new CommandException(ExitCode.BadInput, $"{ResultNames.Points} has no point {number}.");
        var iterations = await point.ListIterations(store);
        ScenarioChange[] changes =
        [
            new("study", "", Origin),
            new("first-iteration", $"{iterations[0]}", Origin),
            new("iterations", $"{iterations.Count}", Origin),
            .. point.Values.Select(each => new ScenarioChange(each.Key, each.Value, Origin)),
        ];
        return source with { Changes = [.. changes, .. source.Changes] };
    }
}

using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>Tells one entity's story, by running its iteration again with the table of stories switched on.</summary>
internal static class Explanation
{
    private const string Origin = "explain";

    /// <param name="folder">The results of a run, or of one arm of a sweep.</param>
    /// <param name="iteration">Null for the run's first.</param>
    /// <returns>The iteration, and each step with a sentence. There are none if nothing happened to it.</returns>
    /// <exception cref="BadInputException">The folder, the iteration or the id cannot be used.</exception>
    public static async Task<(int Iteration, List<(string Step, string Text)> Story)> Tell(
        string folder,
        int? iteration,
        string id,
        CancellationToken interrupt)
    {
        var source = new ScenarioSource(Path.Combine(folder, ResultNames.Scenario));
        var number = ChooseIteration(folder, source, iteration);
        ScenarioChange[] changes =
        [
            new("first-iteration", $"{number}", Origin),
            new("iterations", "1", Origin),
            new("outputs", $"{{{Stories.Table}: true}}", Origin),
            .. ((string[])["precision", "faults", "replication", "speculation", "checkpoints", "cpu"])
                .Select(key => new ScenarioChange(key, "", Origin)),
        ];
        using var scratch = ScratchFolder.Temporary();
        var request = new RunRequest(source with { Changes = changes }, scratch.FullName) { Workers = 1 };
        var summary = await EmbeddedRun.Run(request, interrupt);
        interrupt.ThrowIfCancellationRequested();
        if (summary.Status != RunStatus.Completed)
        {
            throw BadInputException.At(folder, $"Iteration {number} fails. {summary.Error}", "Choose another.");
        }

        var story = await Stories.Read(new FolderStore(scratch.FullName, ResultNames.WorkFolder), id)
            ?? throw BadInputException.At(folder, $"Nothing has the id '{id}'.", $"See ID in {ResultNames.Risks}.");
        return (number, story);
    }

    private static int ChooseIteration(string folder, ScenarioSource source, int? asked)
    {
        if (!File.Exists(Path.Combine(folder, ResultNames.Tables)))
        {
            const string Cure = "Give the --out folder of a run, or the folder of one arm of a sweep.";
            throw BadInputException.At(folder, "This is not the folder of one run's results.", Cure);
        }

        var (model, plan, _, _, _, _) = ValidScenario.Load(source, onWarning: null);
        (model as IDisposable)?.Dispose();
        var number = asked ?? plan.FirstIteration;
        var last = plan.FirstIteration + plan.Iterations - 1;
        var (cause, cure) = plan switch
        {
            _ when model.Tables.All(table => table.Name != Stories.Table) =>
                ($"The model {plan.Model} tells no stories.", "Look in its tables."),
            { Study: not null } => ("This is a study.", "Run one point of it with --point, and explain that run."),
            { ForkedAt: > 0 } => ("A fork from a checkpoint cannot be repeated.", "Fork with --futures."),
            _ when number < plan.FirstIteration || number > last =>
                ($"The run has no iteration {number}.", $"Give one from {plan.FirstIteration} to {last}."),
            _ => ("", ""),
        };
        return cause.Length == 0 ? number : throw BadInputException.At(folder, cause, cure);
    }
}

using System.Text.Json;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>Looks at what an earlier process left in a results folder.</summary>
internal static class EarlierRun
{
    private const string StartAfresh = "Start the run afresh with 'holdfast run'.";

    /// <returns>Null if the run can go on, or there is no summary to say.</returns>
    public static RunSummary? SummaryIfCompleted(string folder)
    {
        var path = Path.Combine(folder, ResultNames.Summary);
        try
        {
            return (File.Exists(path) ? SummaryJson.Read(File.ReadAllBytes(path)) : null) switch
            {
                { Status: RunStatus.Completed } completed => completed,
                { Status: RunStatus.Failed } when File.Exists(Path.Combine(folder, ResultNames.Inputs)) => null,
                { Status: RunStatus.Failed } => throw BadInputException.At(folder, "This run failed.", StartAfresh),
                { IsOver: true } => throw BadInputException.At(folder, "This run was cancelled.", StartAfresh),
                _ => null,
            };
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static async Task<RunInputs> ReadInputs(string folder)
    {
        EnsureRun(folder);
        var store = new FolderStore(folder, ResultNames.WorkFolder);
        try
        {
            var inputs = await store.GetJson<RunInputs>(ResultNames.Inputs);
            return await inputs.Fetch(store) is not null
                ? inputs
                : throw BadInputException.At(
                    folder,
                    $"The scenario ({string.Join(" or ", inputs.Files)}) has changed since the run began.",
                    "Undo the change, or start the run afresh with 'holdfast run'.");
        }
        catch (UnknownFormatException unknown)
        {
            throw BadInputException.At(folder, unknown.Message, "Resume the run with the version that started it.");
        }
        catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
        {
            throw BadInputException.At(folder, damage.Message, StartAfresh);
        }
    }

    /// <returns>The folder to go on in.</returns>
    public static string Copy(string folder, string destination, bool mayOverwrite)
    {
        if (SummaryIfCompleted(folder) is null)
        {
            EnsureRun(folder);
        }

        if (ResultFolder.RealPath(folder) == ResultFolder.RealPath(destination))
        {
            return folder;
        }

        WorkFolder.EnsureIdle(folder);
        var names = new FolderStore(folder, ResultNames.WorkFolder).List().Result.Keys.ToList();
        var request = new ResumeRequest(destination) { MayOverwrite = mayOverwrite };
        var originals = new ScenarioFiles(names.ConvertAll(name => Path.Combine(folder, name)), []);
        var copy = ResultFolder.Claim(request, originals, [ResultNames.Summary, .. names]);
        var work = Directory.CreateDirectory(Path.Combine(destination, ResultNames.WorkFolder));
        Array.ForEach(work.GetFiles(), stale => stale.Delete());
        copy.Write(names.Select(name => new ResolvedFile(name, file =>
        {
            using var original = File.OpenRead(Path.Combine(folder, name));
            original.CopyTo(file);
        })));
        return destination;
    }

    private static void EnsureRun(string folder)
    {
        if (!File.Exists(Path.Combine(folder, ResultNames.Inputs)))
        {
            var cause = Directory.Exists(folder) ? "This folder holds no run to resume." : "There is no such folder.";
            throw BadInputException.At(folder, cause, "Give the --out folder of a run that was interrupted.");
        }
    }
}

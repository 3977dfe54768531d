using System.Text;
using Holdfast.Simulator.Recipes;
using Holdfast.Worker.Inputs;

namespace Holdfast.Simulator.Services;

/// <summary>
/// A user and the gateway. It submits a run until the store has it, and resumes it whenever it is suspended.
/// </summary>
internal sealed class Client(Node node, int number, RunRecipe recipe)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private int refusals;

    public Guid Run => new($"{number:x4}{refusals:x4}{0:x24}");

    public RunRecipe Recipe => recipe;

    public bool MayHaveSummarised { get; private set; }

    /// <summary>Whether it was turned away before its first step, for a reason that may pass.</summary>
    public static bool IsRefused(RunSummary run) =>
        run is { Status: RunStatus.Failed, Counts.Rounds: 0, Error: { } error }
        && (error == UploadPlanner.UploadLost || error.Contains("Add workers", StringComparison.Ordinal));

    public void Hear(object message) => MayHaveSummarised |=
        message is LeasesGranted grant
            && grant.Run == Run
            && grant.Leases.Any(lease => lease.Place.Kind == JobKind.Summary);

    public void Start() => node.Process.Repeat(Pause, Look);

    public void Suspend() => node.Publish(new ChangeRequested(Run, RunChange.Suspend));

    private async Task Look()
    {
        try
        {
            var summary = await node.Runs.Summary(Run);
            if (summary is null)
            {
                await Submit();
            }
            else if (summary.Status == RunStatus.Suspended)
            {
                node.Publish(new ChangeRequested(Run, RunChange.Resume));
            }
            else if (IsRefused(summary))
            {
                refusals++;
            }
        }
        catch (StoreException)
        {
            // The next look will try again.
        }
    }

    private async Task Submit()
    {
        await node.Runs.Create(Run);
        foreach (var (name, text) in recipe.Workload.Files)
        {
            await node.Runs.Open(Run).Put(ScenarioUpload.Folder + name, Encoding.UTF8.GetBytes(text));
        }

        var upload = new ScenarioUpload(ResultNames.Scenario, Population: null, recipe.Changes)
        {
            Bytes = recipe.Workload.Files.Sum(file => Encoding.UTF8.GetByteCount(file.Text)),
        };
        node.Publish(new RunSubmitted(Run, node.Clock.GetUtcNow(), recipe.MostWorkers) { Upload = upload });
    }
}

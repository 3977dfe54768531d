using System.Text;
using Holdfast.CheckpointStore;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Commits;
using Holdfast.Results.Pages;
using Holdfast.Results.Summaries;
using Holdfast.Results.Sweeps;

namespace Holdfast.Embedded;

/// <summary>
/// Writes a stopped run's summaries, report and <c>summary.json</c>. They can take minutes and fill the disk, so the
/// run's ending is recorded first and its checkpoints are removed last. A resume then has only this left to do.
/// </summary>
internal sealed class RunConclusion(WorkFolder work)
{
    private readonly FolderStore store = work.Store;

    /// <summary>For an arm, its sweep's store. The arm's parts are then kept until the whole sweep has ended.</summary>
    public FolderStore? Sweep { get; init; }

    /// <returns>The summary, which says suspended if a machine's fault has left this unfinished.</returns>
    public async Task<RunSummary> Write(RunSummary summary)
    {
        var isFinal = summary.Status is RunStatus.Completed or RunStatus.Cancelled;
        try
        {
            if (isFinal)
            {
                await RecordEnding(summary);
            }

            if (!summary.IsBadInput)
            {
                await CopySweepHistory();
                var summaries = await RunSummaries.Write(store, store, summary);
                summary = summary with { Warnings = [.. summary.Warnings, .. summaries.Warnings] };
                await store.Put(ResultNames.Report, await ReportPage.Make(store, summary, summaries));
                await MethodsFile.Complete(store, summary);
                await work.PutSummary(summary);
            }
        }
        catch (Exception error) when (RunFaulted.By(summary.Run, error) is { } fault && fault.FindCure() is { } cure)
        {
            // A run that had failed or been suspended has a cause of its own to tell.
            var cause = $"The run has taken all its steps, but its summaries are not written. {fault.Cause} {cure}";
            return await TryPutSummary(
                isFinal ? summary with { Status = RunStatus.Suspended, Digest = null, Error = cause } : summary);
        }

        if (Sweep is null && (isFinal || (summary.IsOver && !HasCheckpoint(await store.List()))))
        {
            work.Remove();
        }

        return summary;
    }

    /// <returns>Null unless an earlier process took the run to its end, and its tables are as that left them.</returns>
    public async Task<RunSummary?> FindEnding()
    {
        try
        {
            var ending = await store.GetJson<Ending>(ResultNames.Ending);
            if ((await MeasureTables()).SequenceEqual(ending.TableLengths))
            {
                var summary = SummaryJson.Read(Encoding.UTF8.GetBytes(ending.Summary));
                return summary with { ResumedFrom = summary.Steps };
            }

            await store.Delete(ResultNames.Ending);
            return null;
        }
        catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
        {
            return null;
        }
    }

    private static bool HasCheckpoint(IReadOnlyDictionary<string, long> items) =>
        StoredCheckpoints.ManifestNumbers(items).Count > 0 || JobManifests.AreAmong(items);

    private async Task CopySweepHistory()
    {
        foreach (var name in Sweep is null ? [] : ArmStore.SharedFiles.Intersect((await Sweep.List()).Keys))
        {
            await store.Put(name, await Sweep!.Get(name));
        }
    }

    private async Task RecordEnding(RunSummary summary)
    {
        var json = Encoding.UTF8.GetString(SummaryJson.Write(summary));
        await store.PutJson(ResultNames.Ending, new Ending(json, await MeasureTables()));

        // The checkpoints must not go while a power cut could still take the rows. A short run has none to lose.
        foreach (var table in summary.Counts.Checkpoints > 0 ? await ListTables() : [])
        {
            await store.Secure(table);
        }
    }

    private async Task<RunSummary> TryPutSummary(RunSummary summary)
    {
        try
        {
            await work.PutSummary(summary);
        }
        catch (StoreException)
        {
            // The caller is told the cause by the summary itself.
        }

        return summary;
    }

    private async Task<IEnumerable<string>> ListTables() =>
        (await store.GetJson<List<TablePlan>>(ResultNames.Tables)).Select(table => ResultNames.OfTable(table.Name));

    private async Task<List<long>> MeasureTables()
    {
        var lengths = await store.List();
        return [.. (await ListTables()).Select(table => lengths.GetValueOrDefault(table))];
    }

    /// <param name="Summary">What <c>summary.json</c> is to hold.</param>
    private sealed record Ending(string Summary, IReadOnlyList<long> TableLengths);
}

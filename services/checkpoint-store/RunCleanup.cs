using Holdfast.Results;
using Holdfast.Results.Parts;

namespace Holdfast.CheckpointStore;

/// <summary>Deletes all but the results of a run that can never go on.</summary>
public static class RunCleanup
{
    private static readonly string[] Prefixes =
    [
        ResultNames.ManifestPrefix, ResultNames.StatePrefix, ResultNames.RowsPrefix, ResultNames.DroppedPrefix,
        ResultNames.ReceiptPrefix, ResultNames.LeasePrefix, ScenarioUpload.Folder,
    ];

    public static async Task Clear(IRunStore run)
    {
        foreach (var names in (await run.List()).Keys.GroupBy(FolderOf))
        {
            var store = PointStore.Open(run, names.Key);
            var own = names.Select(name => name[PointStore.NameIn(names.Key, "").Length..]).ToList();
            var parts = own.FindAll(name => name.StartsWith(ResultNames.PartPrefix, StringComparison.Ordinal));
            var stray = parts.Count == 0 ? [] : await ListUncommitted(store, parts);
            foreach (var name in own.Where(name => Prefixes.Any(name.StartsWith)).Concat(stray))
            {
                await store.Delete(name);
            }
        }
    }

    /// <summary>The run's own folders begin with a dot, and a point's never does.</summary>
    private static string FolderOf(string name) =>
        name.IndexOf('/') is > 0 and var end && name[0] != '.' ? name[..end] : "";

    /// <summary>Parts that were outvoted, or whose jobs were committed from another lease.</summary>
    private static async Task<IEnumerable<string>> ListUncommitted(IRunStore store, List<string> parts)
    {
        try
        {
            var index = await PartIndex.Find(store);
            return index is null ? [] : parts.Except(index.Entries.Select(entry => ResultNames.OfPart(entry.Part!.Id)));
        }
        catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
        {
            return [];
        }
    }
}

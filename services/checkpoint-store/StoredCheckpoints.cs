using System.Globalization;
using Holdfast.Results;
using Holdfast.Results.Commits;

namespace Holdfast.CheckpointStore;

/// <summary>
/// One run's checkpoints in the store. A checkpoint exists once its manifest does, which is written last.
/// </summary>
public sealed class StoredCheckpoints(IRunStore store)
{
    /// <summary>The newest first.</summary>
    public static List<int> ManifestNumbers(IReadOnlyDictionary<string, long> items) =>
        [.. items.Keys.Select(name => NumberAfter(ResultNames.ManifestPrefix, name)).OfType<int>().OrderDescending()];

    /// <returns>The staged rows that the checkpoints now kept need.</returns>
    public async Task<List<string>> Commit(Manifest manifest)
    {
        // Chunks and staged rows have checksums, but result files that a power cut had emptied would pass unseen.
        foreach (var file in manifest.Output.Files)
        {
            await store.Secure(ResultNames.OfTable(file.Name));
        }

        await store.PutJson(ResultNames.OfManifest(manifest.Number), manifest);
        var items = await store.List();
        var kept = await KeepFrom(manifest, items);
        await Prune(kept, items);
        return PinnedBy(kept);
    }

    /// <summary>Chunks are only counted here. The workers check their sums as they load them.</summary>
    public async Task<CheckpointFound> Find(CheckpointWanted wanted)
    {
        var found = new CheckpointFound(wanted.Run, wanted.Epoch, Manifest: null);
        var items = await store.List();
        if (JobManifests.AreAmong(items))
        {
            return await FindJobs(found, wanted, items);
        }

        var numbers = ManifestNumbers(items);
        foreach (var number in numbers.Where(number => number < wanted.Below))
        {
            try
            {
                var manifest = await store.GetJson<Manifest>(ResultNames.OfManifest(number));
                if (FindMismatch(manifest, wanted) is { } mismatch)
                {
                    return found with { Refusal = mismatch };
                }

                await RequireComplete(manifest, items);
                found = found with { Manifest = manifest, PinnedRows = PinnedBy(await KeepFrom(manifest, items)) };
                break;
            }
            catch (UnknownFormatException unknown)
            {
                return found with { Refusal = Describe(unknown) };
            }
            catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
            {
                found = found with
                {
                    Warnings = [.. found.Warnings, $"Checkpoint {number} was passed over: {damage.Message}"],
                };
            }
        }

        // Their numbers are about to be used again.
        foreach (var number in numbers.Where(number => number > (found.Manifest?.Number ?? 0)))
        {
            await store.Delete(ResultNames.OfManifest(number));
        }

        return found;
    }

    private static string Describe(UnknownFormatException unknown) =>
        $"{unknown.Message} Resume the run with the version that started it.";

    private static string? FindMismatch(Manifest manifest, CheckpointWanted wanted)
    {
        if (manifest.Model != wanted.Model)
        {
            return $"Checkpoint {manifest.Number} is of the model {manifest.Model}, not {wanted.Model}.";
        }

        return manifest.ScenarioHash == wanted.ScenarioHash
            ? null
            : $"Checkpoint {manifest.Number} is of another scenario.";
    }

    private static int? NumberAfter(string prefix, string name)
    {
        var rest = name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : "";
        return int.TryParse(rest.Split('-', '.')[0], CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private static IEnumerable<string> ChunksOf(Manifest manifest) =>
        KeptCheckpoint.ListChunks(manifest).Select(chunk => chunk.Working);

    private static List<string> PinnedBy(List<Manifest> kept) =>
        [.. kept.SelectMany(manifest => manifest.Output.Waiting).Select(rows => rows.Name).Distinct()];

    private async Task<CheckpointFound> FindJobs(
        CheckpointFound found,
        CheckpointWanted wanted,
        IReadOnlyDictionary<string, long> items)
    {
        try
        {
            var (newest, warnings) = await JobManifests.Find(store, items);
            return newest is null || newest.ScenarioHash == wanted.ScenarioHash
                ? found with { Jobs = newest, Warnings = warnings }
                : found with { Refusal = $"Checkpoint {newest.Number} is of another scenario." };
        }
        catch (UnknownFormatException unknown)
        {
            return found with { Refusal = Describe(unknown) };
        }
    }

    private async Task RequireComplete(Manifest manifest, IReadOnlyDictionary<string, long> items)
    {
        if (ChunksOf(manifest).FirstOrDefault(chunk => !items.ContainsKey(chunk)) is { } missing)
        {
            throw new StoreException(StoreTrouble.Damaged, $"{missing} is missing.");
        }

        foreach (var (table, _, written, _) in manifest.Output.Files)
        {
            if (items.GetValueOrDefault(ResultNames.OfTable(table)) < written.Length)
            {
                throw new StoreException(StoreTrouble.Damaged, $"{ResultNames.OfTable(table)} has lost rows.");
            }
        }

        foreach (var rows in manifest.Output.Waiting)
        {
            await store.GetRows(rows);
        }
    }

    private async Task<List<Manifest>> KeepFrom(Manifest newest, IReadOnlyDictionary<string, long> items)
    {
        List<Manifest> kept = [newest];
        foreach (var number in ManifestNumbers(items).Where(number => number < newest.Number))
        {
            if (Retention.IsEnough(kept))
            {
                break;
            }

            try
            {
                kept.Add(await store.GetJson<Manifest>(ResultNames.OfManifest(number)));
            }
            catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
            {
                // It is of no use, so it is pruned with the old ones.
            }
        }

        return kept;
    }

    /// <summary>Only earlier numbers are touched, so a commit that is repeated late harms nothing newer.</summary>
    private async Task Prune(List<Manifest> kept, IReadOnlyDictionary<string, long> items)
    {
        var needed =
            kept.SelectMany(manifest => ChunksOf(manifest).Append(ResultNames.OfManifest(manifest.Number))).ToHashSet();
        foreach (var prefix in (string[])[ResultNames.ManifestPrefix, ResultNames.StatePrefix])
        {
            foreach (var name in items.Keys.Where(name => NumberAfter(prefix, name) < kept[0].Number).Except(needed))
            {
                await store.Delete(name);
            }
        }
    }
}

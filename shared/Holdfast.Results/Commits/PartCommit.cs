using Holdfast.Results.Parts;

namespace Holdfast.Results.Commits;

/// <summary>
/// Commits finished leases in the order of their jobs. It keeps nothing between commits, and writes at the offsets that
/// the request gives, so a commit can be repeated by any process.
/// </summary>
public sealed class PartCommit(
    IRunStore run,
    PartsCommitRequested request,
    WriteFileAt? writeFile,
    CommittedOutput before)
{
    private const int ReceiptsAhead = 128;

    /// <summary>Damaged parts are made again this many at a time, which bounds the size of the answer.</summary>
    private const int MostDamagedParts = 256;

    private CommittedOutput output = before;
    private int committed;

    /// <param name="writeFile">Where the store is the results folder: writes each part out as it is committed.</param>
    public static async Task<PartsCommitted> Run(IRunStore run, PartsCommitRequested request, WriteFileAt? writeFile)
    {
        var before = request.Before ?? await PointLedger.Begin(run, request.FirstFolder, null, request.KeepsGoing);
        var commit = new PartCommit(run, request, writeFile, before);
        await commit.ConfirmLast();
        var damaged = await commit.RewriteUnconfirmed();
        foreach (var alike in request.Leases.GroupBy(lease => (lease.Place.Kind, lease.Place.Folder)))
        {
            if (damaged.Count > 0 || !await commit.TryAdd([.. alike]))
            {
                break;
            }
        }

        var answer = new PartsCommitted(request.Run, request.Stamp, commit.output, commit.committed)
        {
            Damaged = [.. damaged.Take(MostDamagedParts)],
        };
        await commit.StoreManifest();
        await Task.WhenAll(request.Spent.Select(run.Delete));
        return answer;
    }

    private static IndexEntry EntryOf(FinishedLease lease, PartReference part, Receipt receipt) => new(
        lease.Jobs,
        lease.Place.Kind == JobKind.Summary,
        part,
        receipt.Files.AggregateBy(file => file.File, 0L, (sum, file) => sum + file.TextBytes).ToDictionary())
    {
        EndsPoint = lease.Place.EndsPoint,
    };

    /// <returns>Null if one is missing or damaged.</returns>
    private static async Task<(FinishedLease Lease, Receipt[]? Receipts)> Fetch(IRunStore store, FinishedLease lease)
    {
        try
        {
            var receipts = ReadAhead.Of(lease.Result.Parts, ReceiptsAhead, part => Receipt.Fetch(store, part));
            return (lease, await receipts.ToArrayAsync());
        }
        catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
        {
            return (lease, null);
        }
    }

    /// <summary>
    /// Redis may have lost the last commit after answering. Truncating the index to its known length then throws.
    /// </summary>
    private Task ConfirmLast()
    {
        var (folder, length) = output.Summaries ?? new SummaryMark(output.Folder, output.IndexBytes);
        return PointStore.Open(run, folder).WriteTail(ResultNames.PartIndex, length, default);
    }

    /// <summary>After a resume, truncates each point to its last commit, and writes its files again.</summary>
    private async Task<List<DamagedPart>> RewriteUnconfirmed()
    {
        var damaged = new List<DamagedPart>();
        foreach (var folder in request.FoldersToCheck)
        {
            var store = PointStore.Open(run, folder);
            var lastBatch = request.LastBatches.GetValueOrDefault(folder);
            var record = lastBatch > 0 ? ResultNames.OfBatchOutput(lastBatch) : ResultNames.PointOutput;
            var point = folder == output.Folder ? output : await store.GetJson<CommittedOutput>(record);
            var index = await PartIndex.Read(store, point.IndexBytes);
            await store.WriteTail(ResultNames.PartIndex, point.IndexBytes, default);
            if (lastBatch > 0 || (folder.Length > 0 && folder == output.Folder))
            {
                await store.PutJson(ResultNames.PointOutput, point);
            }

            foreach (var (file, length) in index.Heads)
            {
                await store.WriteTail(file, length, default);
            }

            damaged.AddRange(writeFile is null ? [] : await PartFiles.WriteTables(store, index, WriterIn(folder)));
        }

        return damaged;
    }

    /// <param name="leases">Of one kind and one point.</param>
    /// <returns>False if one of them has a part that is damaged. Those before it are committed.</returns>
    private async Task<bool> TryAdd(List<FinishedLease> leases)
    {
        var place = leases[0].Place;
        var store = PointStore.Open(run, place.Folder);
        if (place.Kind == JobKind.Iteration && place.Folder != output.Folder)
        {
            output = place.Batch > 1
                ? await PointLedger.Reopen(store, place.Batch - 1, output)
                : await PointLedger.Begin(run, place.Folder, output, request.KeepsGoing);
        }

        var steps = new List<(CommittedOutput Output, List<IndexEntry> Entries)>();
        await foreach (var (lease, receipts) in ReadAhead.Of(leases, ReceiptsAhead, lease => Fetch(store, lease)))
        {
            if (receipts is null)
            {
                break;
            }

            var before = steps.Count == 0 ? output : steps[^1].Output;
            var after = place.Kind == JobKind.Iteration ? PointLedger.Add(before, receipts, lease.Result.Work) : before;
            steps.Add((after, [.. lease.Result.Parts.Zip(receipts, (part, receipt) => EntryOf(lease, part, receipt))]));
        }

        var whole = place.Kind == JobKind.Iteration ? await WriteOut(store, leases, steps) : steps.Count;
        if (whole > 0)
        {
            output = steps[whole - 1].Output;
            await Record(store, leases[whole - 1].Place, [.. steps[..whole].SelectMany(step => step.Entries)]);
        }

        committed += whole;
        return whole == leases.Count;
    }

    /// <returns>How many of the leases could be read.</returns>
    private async Task<int> WriteOut(
        IRunStore store,
        List<FinishedLease> leases,
        List<(CommittedOutput Output, List<IndexEntry> Entries)> steps)
    {
        if (writeFile is null)
        {
            return steps.Count;
        }

        var entries = steps.SelectMany(step => step.Entries);
        var damaged =
            await PartFiles.Write(store, entries, PointLedger.LengthsOf(output.Files), WriterIn(output.Folder));
        if (damaged.Count == 0)
        {
            return steps.Count;
        }

        var whole = leases.FindIndex(lease => lease.Jobs == damaged[0].Jobs);
        foreach (var file in (whole == 0 ? output : steps[whole - 1].Output).Files)
        {
            await store.WriteTail(file.Name, file.Length, default);
        }

        return whole;
    }

    /// <param name="last">The place of the last lease among the entries.</param>
    private async Task Record(IRunStore store, JobPlace last, List<IndexEntry> entries)
    {
        if (last.Kind == JobKind.Summary)
        {
            var length = output.Summaries is { } mark && mark.Folder == last.Folder
                ? mark.IndexBytes
                : (await store.GetJson<CommittedOutput>(ResultNames.PointOutput)).IndexBytes;
            output = output with { Summaries = new(last.Folder, await PartIndex.Append(store, length, entries)) };
            return;
        }

        var start = output.IndexBytes;
        var lines = PartIndex.FormatLines(entries);
        output = output with { IndexBytes = start + lines.Length };

        // A sweep may stop at any commit, and its open arm is then described by this too.
        if (last.EndsPoint || last.Folder.Length > 0)
        {
            await store.PutJson(ResultNames.PointOutput, output);
        }

        if (last is { EndsPoint: true, Batch: > 0, Folder.Length: > 0 })
        {
            await store.PutJson(ResultNames.OfBatchOutput(last.Batch), output);
        }

        // It comes last, since it is what the next commit confirms.
        await store.WriteTail(ResultNames.PartIndex, start, lines);
    }

    private async Task StoreManifest()
    {
        if (request.Manifest is not { } manifest)
        {
            return;
        }

        // A resume makes the summaries again, so its frontier never passes the last iteration.
        var iterations = request.Leases.Take(committed).Where(lease => lease.Place.Kind == JobKind.Iteration);
        var frontier = iterations.LastOrDefault()?.Jobs.End ?? manifest.Frontier;
        await PointStore.Open(run, output.Folder).Secure(ResultNames.PartIndex);
        await JobManifests.Put(run, manifest with
        {
            Frontier = frontier,
            Output = output with { Summaries = null },
            Leases = [.. manifest.Leases.Where(lease => lease.Jobs.First >= frontier)],
        });
    }

    private WriteFileAt WriterIn(string folder) =>
        (file, offset, bytes) => writeFile!(PointStore.NameIn(folder, file), offset, bytes);
}

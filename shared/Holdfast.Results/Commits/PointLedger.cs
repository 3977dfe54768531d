using Holdfast.Results.Merging;
using Holdfast.Results.Parts;
using Holdfast.Results.Summaries;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Commits;

/// <summary>Chains the receipts of one point's parts into its digest and its metrics. It reads no row.</summary>
internal static class PointLedger
{
    /// <summary>Writes the heads of a point's files, and the first line of its index.</summary>
    /// <param name="before">The point before it, if there is one.</param>
    public static async Task<CommittedOutput> Begin(
        IRunStore run,
        string folder,
        CommittedOutput? before,
        bool keepsGoing)
    {
        var store = PointStore.Open(run, folder);
        var plans = await store.GetJson<List<TablePlan>>(ResultNames.Tables);
        var files = new List<CommittedFile>();
        foreach (var plan in plans)
        {
            files.Add(FileOf(await TableWriter.Create(store, plan)));
        }

        if (keepsGoing)
        {
            await store.Put(ResultNames.Failures, FailureTable.Header);
            files.Add(new CommittedFile(ResultNames.Failures, IsInDigest: false, FailureTable.Header.Length, Hash: 0));
        }

        var metrics = OutcomeRow.ListMetrics(plans[0]);
        return new CommittedOutput(folder, await WriteHeads(store, files), files, StateHash: 0, metrics)
        {
            Earlier = before is null ? default : before.Earlier + before.Point,
            EarlierHash = before is null ? 0 : Digest.OfPoints(before),
            SummaryJobs = Math.Max(before?.SummaryJobs ?? 0, SummaryJobs.CountFor(plans)),
        };
    }

    /// <summary>Goes back to an arm of a sequential sweep, where its last batch left it.</summary>
    /// <param name="before">The point that was open.</param>
    public static async Task<CommittedOutput> Reopen(IRunStore point, int lastBatch, CommittedOutput before)
    {
        var output = await point.GetJson<CommittedOutput>(ResultNames.OfBatchOutput(lastBatch));
        return output with
        {
            Earlier = before.Earlier + before.Point - output.Point,
            EarlierHash = Digest.OfPoints(before),
            SummaryJobs = before.SummaryJobs,
        };
    }

    public static CommittedFile FileOf(TableFile table) =>
        new(ResultNames.OfTable(table.Name), table.IsInDigest, table.Whole.Length, table.Whole.Hash);

    /// <returns>The length of the index.</returns>
    public static Task<long> WriteHeads(IRunStore store, IEnumerable<CommittedFile> files) =>
        PartIndex.Append(store, 0, [new IndexEntry(default, IsSummary: false, Part: null, LengthsOf(files))]);

    public static Dictionary<string, long> LengthsOf(IEnumerable<CommittedFile> files) =>
        files.ToDictionary(file => file.Name, file => file.Length);

    public static CommittedOutput Add(CommittedOutput output, IEnumerable<Receipt> receipts, WorkDone work)
    {
        var files = output.Files.ToArray();
        var metrics = output.Metrics.ToArray();
        var stateHash = output.StateHash;
        var tally = new Tally(0, 0, work);
        foreach (var receipt in receipts)
        {
            foreach (var added in receipt.Files)
            {
                var place = Array.FindIndex(files, file => file.Name == added.File);
                files[place] = Add(files[place], added);
            }

            foreach (var job in receipt.Jobs)
            {
                stateHash = Digest.Chain(stateHash, job.StateHash);
                tally += new Tally(job.HasFailed ? 0 : 1, job.HasFailed ? 1 : 0, default);
                OutcomeRow.AddTo(metrics, job.Metrics);
            }
        }

        return output with { Files = files, Metrics = metrics, StateHash = stateHash, Point = output.Point + tally };
    }

    private static CommittedFile Add(CommittedFile file, FileReceipt added)
    {
        var hash = added.ChainedTo ?? file.Hash;
        foreach (var row in added.Hashes)
        {
            hash = Digest.Chain(hash, row);
        }

        return file with { Length = file.Length + added.TextBytes, Hash = hash };
    }
}

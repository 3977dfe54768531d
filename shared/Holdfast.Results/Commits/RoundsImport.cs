using System.Runtime.InteropServices;
using Holdfast.Results.Parts;
using Holdfast.Results.Staging;
using Holdfast.Results.Summaries;

namespace Holdfast.Results.Commits;

/// <summary>
/// Migrates an ensemble of version 0.1.0, which ran in rounds. Its whole iterations become the heads of the files,
/// those that had finished out of turn become finished leases, and those under way become leases with a checkpoint. It
/// changes nothing that the old manifest needs.
/// </summary>
public sealed class RoundsImport
{
    private readonly IRunStore store;
    private readonly Manifest old;
    private readonly List<TablePlan> tables;
    private readonly LeaseRows rows;
    private readonly StagedIterations staged;

    private RoundsImport(IRunStore store, RunPlan plan, Manifest old, List<TablePlan> tables)
    {
        this.store = store;
        this.old = old;
        this.tables = tables;
        rows = new LeaseRows(tables, RowWidth.Of(tables[0]), plan.Replication.Mode == ReplicationMode.Byzantine);
        staged = new StagedIterations(store, old.Output.Waiting);
    }

    public static async Task<JobManifest> Run(IRunStore store, RunPlan plan, Manifest old)
    {
        var tables = await store.GetJson<List<TablePlan>>(ResultNames.Tables);
        var import = new RoundsImport(store, plan, old, tables);
        var leases = await import.MakeLeases(plan.FirstIteration);
        var files = old.Output.Files.Select(PointLedger.FileOf).ToList();
        var steps = old.Position.Steps - old.Position.Saved.Sum(saved => saved.StepsDone);
        var output = new CommittedOutput(
            "",
            await PointLedger.WriteHeads(store, files),
            files,
            old.Output.StateHash,
            old.Output.Metrics)
        {
            Point = new Tally(
                old.Output.Iterations,
                Failed: 0,
                new WorkDone(steps, old.Position.Events, old.Position.Late)),
            SummaryJobs = SummaryJobs.CountFor(tables),
        };
        await store.PutJson(ResultNames.PointOutput, output);
        return new JobManifest(Number: 0, old.ScenarioHash, old.Output.Iterations, output, leases, old.Counts);
    }

    private async Task<List<KeptLease>> MakeLeases(int firstIteration)
    {
        var leases = new List<KeptLease>();
        var unfinished = old.Position.Unfinished.ToHashSet();
        var frontier = firstIteration + old.Output.Iterations;
        for (int first = frontier, end; first < old.Position.Next; first = end)
        {
            for (end = first; end < old.Position.Next && !unfinished.Contains(end); end++)
            {
                rows.EndJob(await AddStagedRows(end, isFinished: true));
                await StoreSealed();
            }

            if (end > first)
            {
                var result = new LeaseResult(rows.Finish(), Work: default);
                leases.Add(new KeptLease(new JobRange(first - firstIteration, end - first), result, []));
            }
            else if (await Save(end++, frontier) is { } checkpoint)
            {
                leases.Add(
                    new KeptLease(new JobRange(first - firstIteration, 1), null, [new KeptCopy(checkpoint, [])]));
            }

            await StoreSealed();
        }

        return leases;
    }

    /// <returns>Null if the iteration had not begun.</returns>
    private async Task<LeaseCheckpoint?> Save(int iteration, int frontier)
    {
        if (iteration == frontier)
        {
            await AddWrittenRows();
        }

        await AddStagedRows(iteration, isFinished: false);
        var bytes = rows.Save();
        rows.DropJob();
        if (old.Position.Saved.FirstOrDefault(each => each.Iteration == iteration) is not { } saved)
        {
            return null;
        }

        var name = $"{ResultNames.LeasePrefix}imported-{iteration}";
        await store.Put(name, bytes);
        return new LeaseCheckpoint(0, new WorkDone(saved.StepsDone, 0, 0), name, XxHash3.HashToUInt64(bytes), saved);
    }

    /// <summary>The lowest unfinished iteration had its rows in the files already.</summary>
    private async Task AddWrittenRows()
    {
        foreach (var (table, file) in old.Output.Files.Index())
        {
            var csv = new CsvGroups(store, tables[table]);
            await foreach (var (entry, start, end) in csv.List(file.Whole.Length, file.Written.Length))
            {
                rows.Add(await csv.Encode(table, entry, start, end) with { ChainedTo = file.Written.Hash });
            }
        }
    }

    /// <returns>The hash of its final state, if it has finished.</returns>
    private async Task<UInt128> AddStagedRows(int iteration, bool isFinished)
    {
        var segments = await staged.Take(iteration);
        for (var table = 0; table < tables.Count; table++)
        {
            foreach (var segment in segments.Where(segment => segment.Table == table))
            {
                rows.Add(iteration, table, segment.Body.Span, isLast: false);
            }

            rows.Add(iteration, table, [], isFinished);
        }

        var end = segments.FindIndex(segment => segment.Table == SegmentHeader.End);
        return end >= 0 ? MemoryMarshal.Read<UInt128>(segments[end].Body.Span)
            : isFinished ? throw new StoreException(StoreTrouble.Damaged, $"Iteration {iteration} has lost its rows.")
            : UInt128.Zero;
    }

    private async Task StoreSealed()
    {
        while (rows.Sealed.TryDequeue(out var part))
        {
            await part.Store(store);
        }
    }
}

using System.Runtime.InteropServices;
using Holdfast.Results.Staging;

namespace Holdfast.Results.Merging;

/// <summary>
/// Adds staged rows to the result files in one fixed order: by iteration, step and entity. It keeps nothing between
/// merges, and writes at the offsets that the request gives, so a merge can be repeated by any process.
/// </summary>
public sealed class RowMerge
{
    private readonly List<TableWriter> tables;
    private readonly Metric[] metrics;
    private UInt128 stateHash;
    private int iterations;

    private RowMerge(IRunStore store, MergedOutput before, bool dropsUnfinished)
    {
        tables = [.. before.Files.Select(file => new TableWriter(store, file, dropsUnfinished))];
        metrics = [.. before.Metrics];
        stateHash = before.StateHash;
        iterations = before.Iterations;
    }

    public static async Task<MergedOutput> Run(IRunStore store, MergeRequested request)
    {
        var before = await WithWidth(store, request.Before ?? await CreateFiles(store));
        foreach (var name in before.Spent.Except(request.Pinned).Concat(request.Stray))
        {
            await store.Delete(name);
        }

        var dropsUnfinished = request.IsLast && request.Frontier == before.Frontier;
        if (dropsUnfinished && request.KeepsDropped)
        {
            await DroppedRows.SetAside(store, before.Files);
        }

        var merge = new RowMerge(store, before, dropsUnfinished);
        var staged = new StagedIterations(store, before.Waiting.Concat(request.Rows));
        while (staged.Next is { } iteration && (request.IsLast || iteration <= request.Frontier))
        {
            var segments = await staged.Take(iteration);
            var hasEnded =
                iteration != request.Frontier && segments.Exists(segment => segment.Table == SegmentHeader.End);
            if (hasEnded || !request.IsLast)
            {
                await merge.Add(iteration, segments, hasEnded);
            }
        }

        var files = new List<TableFile>();
        foreach (var table in merge.tables)
        {
            files.Add(await table.Close());
        }

        return new MergedOutput(
            request.Frontier,
            files,
            merge.stateHash,
            merge.iterations,
            merge.metrics,
            staged.Waiting,
            [.. before.Spent.Intersect(request.Pinned), .. staged.Spent]);
    }

    private static async Task<MergedOutput> CreateFiles(IRunStore store)
    {
        var plans = await store.GetJson<List<TablePlan>>(ResultNames.Tables);
        var files = new List<TableFile>();
        foreach (var plan in plans)
        {
            files.Add(await TableWriter.Create(store, plan));
        }

        var metrics = OutcomeRow.ListMetrics(plans[0]);
        return new MergedOutput(Frontier: 0, files, StateHash: 0, Iterations: 0, metrics, [], []);
    }

    private static async Task<MergedOutput> WithWidth(IRunStore store, MergedOutput output)
    {
        if (output.Files is not [{ Width: null } outcomes, ..])
        {
            return output;
        }

        var plans = await store.GetJson<List<TablePlan>>(ResultNames.Tables);
        return output with { Files = [outcomes with { Width = RowWidth.Of(plans[0]) }, .. output.Files.Skip(1)] };
    }

    private async Task Add(int iteration, List<Segment> segments, bool hasEnded)
    {
        for (var table = 0; table < tables.Count; table++)
        {
            await tables[table].Add(iteration, segments.FindAll(segment => segment.Table == table));
        }

        if (hasEnded)
        {
            End(segments);
        }
    }

    private void End(List<Segment> segments)
    {
        var sum = UInt128.Zero;
        foreach (var segment in segments)
        {
            if (segment.Table == SegmentHeader.End)
            {
                sum += MemoryMarshal.Read<UInt128>(segment.Body.Span);
            }
            else if (segment.Table == 0)
            {
                var columns = Array.ConvertAll(metrics, metric => metric.Column);
                OutcomeRow.AddTo(metrics, OutcomeRow.Read(segment.Body.Span, columns));
            }
        }

        stateHash = Digest.Chain(stateHash, sum);
        iterations++;
        tables.ForEach(table => table.MarkWhole());
    }
}

using Holdfast.Results.Pages;
using Holdfast.Results.Parts;

namespace Holdfast.Results.Summaries;

/// <summary>
/// A point's summaries as a list of jobs, each over a block of columns. Their pieces, joined in order, are the summary
/// files. No figure depends on how the columns were cut, or on who did which job.
/// </summary>
public sealed class SummaryJobs
{
    /// <summary>Each job must parse all of a table that is CSV, so there they take as much as memory allows.</summary>
    private const int ColumnsOfCsvAtOnce = 1024;

    private readonly List<Func<CancellationToken, Task<SummaryPiece>>> jobs = [];

    internal SummaryJobs(PointTables point, bool isCsv)
    {
        // One iteration's curves are their own summary.
        var curves = point.Tables.Where(table => table.HoldsCurves && point.Iterations > 1).ToList();
        var histories = point.Tables.FirstOrDefault(table => table.Map is not null);
        if (point.Iterations == 0)
        {
            return;
        }

        AddOutcomes(point, isCsv);
        if (histories is not null)
        {
            jobs.Add(_ => RiskTable.Write(point.OpenFiles(), histories, point.Tables[0], point.Iterations));
        }

        var trees = point.Tables.Where(table => table.Tree is not null).ToList();
        trees.ForEach(table => jobs.Add(_ => TreeSummary.Write(point.OpenFiles(), table, point.Iterations)));
        curves.ForEach(table => AddCurves(point, table, isCsv));
        if (point.Tables.FirstOrDefault(table => table.WarmUp is not null) is { } overTime)
        {
            jobs.Add(_ => WarmUpAdvice.Write(point.OpenFiles(), overTime));
        }

        var read = curves.Concat(trees)
            .Append(histories)
            .Select(table => table is null ? "" : ResultNames.OfTable(table.Name));
        jobs.Add(_ => Check(point, [.. read]));
    }

    public int Count => jobs.Count;

    /// <summary>The most that a point with these tables can have.</summary>
    public static int CountFor(IReadOnlyList<TablePlan> tables) =>
        new SummaryJobs(new PointTables(store: null!, index: null, tables, iterations: 2), isCsv: false).Count;

    /// <summary>Those of a point whose iterations have all been committed.</summary>
    public static async Task<SummaryJobs> Open(IRunStore store)
    {
        var output = await store.GetJson<CommittedOutput>(ResultNames.PointOutput);
        var tables = await store.GetJson<TablePlan[]>(ResultNames.Tables);
        var index = await PartIndex.Read(store, output.IndexBytes);
        return new SummaryJobs(new PointTables(store, index, tables, (int)output.Point.Finished), isCsv: false);
    }

    /// <summary>A sweep's points may differ in their tables, so a job beyond the last does nothing.</summary>
    /// <param name="mayBeForged">See <see cref="PartBuilder.Seal(bool)"/>.</param>
    public async Task<SealedPart> Run(int first, int count, bool mayBeForged, CancellationToken cancel)
    {
        using var part = new PartBuilder();
        foreach (var job in jobs.Skip(first).Take(count))
        {
            var piece = await job(cancel);
            if (!piece.Rows.Text.IsEmpty)
            {
                part.AddText(piece.File, piece.Rows.Text.Span);
            }

            part.AddText(ResultNames.Pictures, Picture.Write(piece.Pictures));
        }

        return part.Seal(mayBeForged);
    }

    /// <summary>All of them in this process, on every core.</summary>
    internal IAsyncEnumerable<SummaryPiece> RunHere() =>
        ReadAhead.Of(jobs, Environment.ProcessorCount, job => Task.Run(() => job(CancellationToken.None)));

    private static async Task<SummaryPiece> Check(PointTables point, HashSet<string> readByOthers)
    {
        await point.Check(file => !readByOthers.Contains(file));
        return new SummaryPiece("");
    }

    private void AddOutcomes(PointTables point, bool isCsv)
    {
        var columns = point.Tables[0].ListWritten();
        var width = isCsv ? ColumnsOfCsvAtOnce : new ColumnBlocks(columns.Count).Width;
        foreach (var (place, fields) in SummaryField.ListFor(columns).Chunk(width).DefaultIfEmpty([]).Index())
        {
            jobs.Add(cancel => new OutcomeSummary(point, fields, isFirst: place == 0).Write(cancel));
        }
    }

    private void AddCurves(PointTables point, TablePlan table, bool isCsv)
    {
        var layout = new ColumnBlocks(table.ListWritten().Count);
        var atOnce = isCsv ? Math.Max(1, ColumnsOfCsvAtOnce / layout.Width) : 1;
        foreach (var blocks in Enumerable.Range(0, layout.Count).Chunk(atOnce))
        {
            jobs.Add(cancel => new CurveSummary(point, table, blocks).Write(cancel));
        }
    }
}

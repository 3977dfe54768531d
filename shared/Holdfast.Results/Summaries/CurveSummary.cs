using Holdfast.Results.Pages;
using Holdfast.Results.Parts;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>A step of a table of curves, over all iterations.</summary>
/// <param name="Statistics">By column.</param>
internal sealed record CurvePoint(double Step, ColumnStatistics[] Statistics)
{
    /// <summary>How many iterations reached the step.</summary>
    public int Running { get; set; }
}

/// <summary>Some blocks of a table of curves, described at each step over all iterations, ended or not.</summary>
/// <param name="blocks">Consecutive.</param>
internal sealed class CurveSummary(PointTables point, TablePlan table, int[] blocks)
{
    private const int MostInABatch = 1000;

    private readonly IReadOnlyList<ColumnPlan> columns = table.ListWritten();
    private readonly RankSelector ranks = new();
    private List<CurvePoint> points = [];

    private ColumnBlocks Layout => new(columns.Count);

    /// <summary>The table's column that is the grid's first.</summary>
    private int First => Layout.StartOf(blocks[0]);

    private int Count => blocks.Sum(Layout.SizeOf);

    public async Task<SummaryPiece> Write(CancellationToken cancel)
    {
        var piece = new SummaryPiece(ResultNames.OfCurveSummary(table.Name));
        if (await point.FindSteps(table) is not { } steps)
        {
            piece.Pictures.AddRange(First == 0 ? [Picture.Warning(WarnOfSteps())] : []);
            return piece;
        }

        points = steps.ConvertAll(step => new CurvePoint(step, new ColumnStatistics[Count]));
        await Read(cancel);
        WriteRows(piece.Rows);
        foreach (var (column, title) in Curves.ChooseCharts([.. columns.Skip(1)]))
        {
            if (column + 1 - First is var place && place >= 0 && place < Count)
            {
                piece.Pictures.Add(PictureJson.Band(title, columns[0].Name, points, place));
            }
        }

        return piece;
    }

    private async Task Read(CancellationToken cancel)
    {
        int[] perStep = [.. Enumerable.Range(0, Count).Where(place => columns[First + place].IsPerStep)];
        var grid = new ValueGrid(Count, Math.Min(point.Iterations, MostInABatch));
        await using var groups = point.Open(table, blocks).List().GetAsyncEnumerator(cancel);
        var hasGroup = await groups.MoveNextAsync();
        foreach (var size in Batches.SizesOf(point.Iterations, MostInABatch))
        {
            grid.StartBatch(size);
            var cursors = new List<IterationCursor>();
            while (hasGroup && cursors.Count < size)
            {
                cursors.Add(new IterationCursor(grid, cursors.Count, Layout, blocks, perStep));
                for (var iteration = groups.Current.Entry.Iteration;
                    hasGroup && groups.Current.Entry.Iteration == iteration;
                    hasGroup = await groups.MoveNextAsync())
                {
                    await cursors[^1].Add(groups.Current);
                }
            }

            await Join(new CurveBatch(cursors, grid, ranks), cancel);
        }
    }

    private async Task Join(CurveBatch batch, CancellationToken cancel)
    {
        foreach (var each in points)
        {
            cancel.ThrowIfCancellationRequested();
            await batch.AdvanceTo(each.Step);
            for (var column = 0; column < each.Statistics.Length; column++)
            {
                each.Statistics[column].Join(batch.Statistics[column]);
            }

            each.Running += batch.Running;
        }
    }

    private void WriteRows(CsvOutput file)
    {
        if (First == 0)
        {
            file.Header(["Field Name", columns[0].Name, .. ColumnStatistics.Headings, "Running"]);
        }

        foreach (var column in Enumerable.Range(First, Count).Where(at => at > 0 && columns[at].Kind != CellKind.Text))
        {
            var name = CsvOutput.Escape(columns[column].Name);
            var place = column - First;
            foreach (var each in points)
            {
                file.Raw(name);
                file.Number(each.Step);
                each.Statistics[place].WriteTo(file);
                file.Number(each.Running);
                file.EndRow();
            }
        }
    }

    private string WarnOfSteps() =>
        $"The curves in '{table.Name}' have no summary, since '{table.Columns[0].Name}' is empty or does not rise from "
        + "one row of an iteration to the next. Write at most one row for a step, or use DeclareTable.";
}

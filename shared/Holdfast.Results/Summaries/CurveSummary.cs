using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>Each column of a table of curves, described at each step over all iterations, ended or not.</summary>
internal sealed class CurveSummary
{
    private const int MostInABatch = 1000;
    private const int CursorBytes = 10 << 10;

    /// <summary>Steps times columns. Later steps are left out.</summary>
    private const int MostDescriptions = 2_000_000;

    private readonly TablePlan table;
    private readonly List<int> running = [];

    /// <summary>What the batches so far give for a step that none of their iterations reached.</summary>
    private readonly Description[] ended;

    private CurveSummary(TablePlan table)
    {
        this.table = table;
        Columns = [.. table.ListWritten().Skip(1)];
        ended = new Description[Columns.Count];
    }

    public string Axis => table.Columns[0].Name;

    public IReadOnlyList<ColumnPlan> Columns { get; }

    /// <summary>By step and then by column.</summary>
    public List<Description[]> Steps { get; } = [];

    public static async Task<CurveSummary> Read(IRunStore store, TablePlan table, int iterations)
    {
        var (summary, name) = (new CurveSummary(table), ResultNames.OfTable(table.Name));
        var perStep = summary.Columns.Index().Where(each => each.Item.IsPerStep).Select(each => each.Index).ToArray();
        var grid = new ValueGrid(summary.Columns.Count, Math.Min(iterations, MostInABatch));
        await using var stretches = FindIterations(store, name).GetAsyncEnumerator();
        foreach (var size in Batches.SizesOf(iterations, MostInABatch))
        {
            grid.StartBatch(size);
            var cursors = new List<IterationCursor>();
            while (cursors.Count < size && await stretches.MoveNextAsync())
            {
                var (start, end) = stretches.Current;
                var lines = new LineReader(store, name, start, end, CursorBytes);
                cursors.Add(new IterationCursor(lines, grid, cursors.Count, perStep));
            }

            await summary.Join(new CurveBatch(cursors, grid));
        }

        return summary;
    }

    public async Task Write(IRunStore store)
    {
        var file = new CsvOutput(store, ResultNames.OfCurveSummary(table.Name));
        await file.Header(["Field Name", Axis, .. Description.Headings, "Running"]);
        for (var column = 0; column < Columns.Count; column++)
        {
            var name = CsvOutput.Spell(Columns[column].Name);
            for (var step = 0; step < Steps.Count && Columns[column].Kind != CellKind.Text; step++)
            {
                file.Spelt(name);
                file.Number(step + 1);
                Steps[step][column].WriteTo(file);
                file.Number(running[step]);
                await file.EndRow();
            }
        }

        await file.Flush();
    }

    /// <summary>Where each iteration's rows start and end.</summary>
    private static async IAsyncEnumerable<(long Start, long End)> FindIterations(IRunStore store, string name)
    {
        var lines = await LineReader.AfterHeader(store, name);
        var (start, end, current) = (lines.Position, lines.Position, double.NaN);
        for (; await lines.Next() is { } line; end = lines.Position)
        {
            var iteration = new LineCells(line.Span).Number();
            if (iteration != current && end > start)
            {
                yield return (start, end);
                start = end;
            }

            current = iteration;
        }

        yield return (start, end);
    }

    private static void Join(Description[] described, Description[] batch)
    {
        for (var column = 0; column < described.Length; column++)
        {
            described[column].Join(batch[column]);
        }
    }

    private async Task Join(CurveBatch batch)
    {
        for (var step = 0; step < MostDescriptions / Math.Max(1, Columns.Count); step++)
        {
            await batch.Advance();
            if (step == Steps.Count && batch.Running == 0)
            {
                break;
            }

            if (step == Steps.Count)
            {
                Steps.Add([.. ended]);
                running.Add(0);
            }

            Join(Steps[step], batch.Described);
            running[step] += batch.Running;
        }

        Join(ended, batch.Described);
    }
}

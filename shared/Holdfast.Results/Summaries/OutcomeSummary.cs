using Holdfast.Results.Pages;
using Holdfast.Results.Parts;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>A headline outcome, for the report.</summary>
/// <param name="Values">Those of the first batch of iterations.</param>
internal sealed record Distribution(string Name, string Label, double[] Values, OutcomeFigures Figures);

/// <summary>Writes some rows of <c>summary.csv</c>, which has one for each number in <c>iterations.csv</c>.</summary>
internal sealed class OutcomeSummary(PointTables point, SummaryField[] fields, bool isFirst)
{
    public const string Censored = "Censored";

    private const int MostInABatch = 5000;

    private readonly OutcomeValues row = new(point.Tables[0].ListWritten());
    private readonly ColumnStatistics[] statistics = new ColumnStatistics[fields.Length];
    private readonly int[] censored = new int[fields.Length];
    private readonly double[]?[] firstValues = new double[fields.Length][];

    public static IReadOnlyList<string> Headings { get; } =
        ["Field Name", "Explanation", .. ColumnStatistics.Headings, Censored];

    public async Task<SummaryPiece> Write(CancellationToken cancel)
    {
        await Read(cancel);
        var piece = new SummaryPiece(ResultNames.OutcomeSummary);
        WriteRows(piece.Rows);
        piece.Pictures.AddRange(ListPictures());
        return piece;
    }

    private async Task Read(CancellationToken cancel)
    {
        var layout = new ColumnBlocks(row.Cells.Length);
        var needed = fields.SelectMany(field => row.ListNeededFor(field.Place));
        int[] blocks = [.. needed.Select(layout.BlockOf).Distinct().Order()];
        var decoders = Array.ConvertAll(blocks, block => new BlockDecoder(layout.StartOf(block), layout.SizeOf(block)));
        var grid = new ValueGrid(fields.Length, Math.Min(point.Iterations, MostInABatch));
        var ranks = new RankSelector();
        await using var groups = point.Open(point.Tables[0], blocks).List().GetAsyncEnumerator(cancel);
        foreach (var size in Batches.SizesOf(point.Iterations, MostInABatch))
        {
            cancel.ThrowIfCancellationRequested();
            grid.StartBatch(size);
            for (var iteration = 0; iteration < size && await groups.MoveNextAsync(); iteration++)
            {
                var bytes = await groups.Current.Load();
                var cells = new Cells(row.Cells);
                for (var place = 0; place < blocks.Length; place++)
                {
                    Array.Clear(row.Cells, layout.StartOf(blocks[place]), layout.SizeOf(blocks[place]));
                    decoders[place].Start(bytes[place]);
                    decoders[place].ReadRow(ref cells);
                }

                AddRow(grid, iteration);
            }

            Join(grid, ranks);
        }
    }

    private void AddRow(ValueGrid grid, int iteration)
    {
        for (var place = 0; place < fields.Length; place++)
        {
            grid.Set(place, iteration, fields[place].ValueIn(row));
            censored[place] += row.IsCensored(fields[place].Place) ? 1 : 0;
        }
    }

    private void Join(ValueGrid grid, RankSelector ranks)
    {
        foreach (var (place, field) in fields.Index())
        {
            statistics[place].Join(ColumnStatistics.Of(grid[place], ranks));
            if (field is { Column.Headline: not null, CountsBounds: false })
            {
                firstValues[place] ??= Array.FindAll(grid[place].ToArray(), double.IsFinite);
            }
        }
    }

    private double CensoredShareOf(int place) => (double)censored[place] / point.Iterations;

    private IEnumerable<Picture> ListPictures()
    {
        foreach (var (place, field) in fields.Index())
        {
            if (field.Column.Headline is { } label && firstValues[place] is { } values && statistics[place].Count > 0)
            {
                var percentiles = statistics[place].Percentiles;
                var figures =
                    new OutcomeFigures(percentiles[0], percentiles[2], percentiles[4], CensoredShareOf(place));
                foreach (var picture in PictureJson.Of(new Distribution(field.Name, label, values, figures)))
                {
                    yield return picture with { IsLeading = field.Column.IsLeading };
                }
            }
        }
    }

    private void WriteRows(CsvOutput file)
    {
        if (isFirst)
        {
            file.Header(Headings);
        }

        foreach (var (place, field) in fields.Index())
        {
            file.Raw(CsvOutput.Escape(field.Name));
            file.Raw(CsvOutput.Escape(field.Explanation));
            statistics[place].WriteTo(file);
            file.Number(field.Column.CensoredIf is null ? double.NaN : CensoredShareOf(place));
            file.EndRow();
        }
    }

    private readonly struct Cells(double[] values) : ICellSink
    {
        public void Integer(int column, long value) => values[column] = value;

        public void Real(int column, double value) => values[column] = CellNumbers.OfReal(value);

        public void Raw(int column, ReadOnlySpan<byte> text) => values[column] = CellNumbers.OfRaw(text);
    }
}

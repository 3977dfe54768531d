using Holdfast.Results.Pages;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>Writes <c>risk.csv</c>: each place, and in how many iterations each thing happened to it.</summary>
internal sealed class RiskTable(TablePlan table, Histories histories)
{
    /// <summary>Beyond this many places, the ids of those that nothing happened to would double a report.</summary>
    private const int MostNamed = 200_000;

    public TablePlan Table => table;

    public LegendPlan Legend { get; } = Version1Tables.LegendOf(table);

    public Histories Histories => histories;

    public List<(float Latitude, float Longitude)> Positions { get; } = [];

    /// <summary>Of the places that anything happened to, in order.</summary>
    public List<(int Place, string Id)> Touched { get; } = [];

    /// <summary>The ids of the other places, in order. Null if there are too many.</summary>
    public List<string>? Untouched { get; private init; }

    /// <summary>Of the iteration that is replayed.</summary>
    public int LastStep { get; private init; }

    public static IReadOnlyList<ColumnPlan> ColumnsOf(TablePlan histories)
    {
        var legend = Version1Tables.LegendOf(histories);
        return
        [
            new("Index"),
            new("ID", CellKind.Text),
            .. legend.Attributes,
            new("Lat", CellKind.Real),
            new("Lon", CellKind.Real),
            .. legend.Events.Select(each => new ColumnPlan(PlaceLabels.Capitalise(each.Name))),
            new("Iterations"),
            .. (histories.Map!.Labels ?? []).Select(label => new ColumnPlan(label, CellKind.Text)),
        ];
    }

    /// <param name="table">The histories.</param>
    /// <param name="outcomes">The table with a row for each iteration.</param>
    public static async Task<SummaryPiece> Write(IRunStore from, TablePlan table, TablePlan outcomes, int iterations)
    {
        var plan = table.Map!;
        var places = 0;
        for (var counted = await LineReader.AfterHeader(from, plan.Places); await counted.Next() is not null;)
        {
            places++;
        }

        var histories = await Histories.Read(from, table, places);
        var risks = new RiskTable(table, histories)
        {
            Untouched = places <= MostNamed ? [] : null,
            LastStep = await ReplayLength.FindLastStep(from, table.Columns[0].Name, outcomes, histories),
        };
        var piece = new SummaryPiece(ResultNames.Risks);
        var file = piece.Rows;
        var labels = new PlaceLabels(table);
        var groups = new RiskGroups(labels.Names, risks.Legend, iterations);
        file.Header(ColumnsOf(table).Select(column => column.Name));
        for (var lines = await LineReader.AfterHeader(from, plan.Places); await lines.Next() is { } line;)
        {
            var own = labels.Read(line.Span);
            groups.Add(own, histories.RisksOf(risks.Positions.Count));
            risks.AddPlace(line.Span, file);
            file.Number(iterations);
            file.Values(own.TakeLast(plan.Labels?.Count ?? 0));
            file.EndRow();
        }

        piece.Pictures.Add(PictureJson.Map(risks));
        piece.Pictures.Add(new Picture(PictureKind.Findings, groups.ToFindings().ToJson()));
        return piece;
    }

    private void AddPlace(ReadOnlySpan<byte> line, CsvOutput row)
    {
        var place = Positions.Count;
        var cells = new LineCells(line);
        row.Number(place + 1);
        for (var cell = 0; cell <= Legend.Attributes.Count; cell++)
        {
            row.Raw(cells.Raw());
        }

        var position = cells;
        Positions.Add(((float)position.Number(), (float)position.Number()));
        row.Raw(cells.Raw());
        row.Raw(cells.Raw());
        foreach (var count in Histories.RisksOf(place))
        {
            row.Number(count);
        }

        if (Histories.RisksOf(place).ContainsAnyExcept(0))
        {
            Touched.Add((place, new LineCells(line).Text()));
        }
        else
        {
            Untouched?.Add(new LineCells(line).Text());
        }
    }
}

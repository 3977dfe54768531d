namespace Holdfast.Livestock.Outputs;

/// <summary>Writes a ledger as a row. An iteration's outcome is its last day's row.</summary>
internal sealed class DailyRow(Layout layout)
{
    private static readonly Dictionary<string, string> Headlines = new()
    {
        ["Day"] = "Days simulated",
        ["infcU"] = "Farms infected",
        ["infcA"] = "Animals infected",
        ["detcU"] = "Farms detected",
        ["firstDetection"] = "Day of first detection",
        ["descU"] = "Farms destroyed",
        ["descA"] = "Animals destroyed",
        ["vaccU"] = "Farms vaccinated",
        ["costsTotal"] = "Total cost",
    };

    private static readonly string[] Charted =
    [
        "tsdULat", "tsdUClin", "infnU", "infcU", "infcA", "detnU", "descU", "descA", "deswU", "vaccU", "vacwU",
        "costsTotal",
    ];

    private readonly (int Cell, bool IsReal)[] cells =
        [.. layout.Shown.Select(shown => (shown.Cell, shown.Column.Type == ColumnType.Real))];

    public IReadOnlyList<Column> Columns { get; } = layout.Shown.ConvertAll(shown => shown.Column with
    {
        Headline = Headlines.GetValueOrDefault(shown.Column.Name),
        IsCharted = Charted.Contains(shown.Column.Name),
    });

    public void Write(double[] ledger, RowWriter row)
    {
        foreach (var (cell, isReal) in cells)
        {
            var value = ledger[cell];
            if (double.IsNaN(value))
            {
                row.Empty();
            }
            else if (isReal)
            {
                row.Real(value);
            }
            else
            {
                row.Integer((long)value);
            }
        }
    }
}

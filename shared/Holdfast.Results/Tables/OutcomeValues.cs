namespace Holdfast.Results.Tables;

/// <summary>
/// One row of <c>iterations.csv</c>. An outcome is censored if its iteration was stopped before it was final, and only
/// a lower bound of it is then known.
/// </summary>
/// <param name="columns">Those after <c>Run</c>.</param>
internal sealed class OutcomeValues(IReadOnlyList<ColumnPlan> columns)
{
    private const int None = -1;

    private readonly int[] flags = PlacesOf(columns, column => column.CensoredIf);
    private readonly int[] bounds = PlacesOf(columns, column => column.CensoredAt);
    private readonly double[] cells = new double[columns.Count];

    /// <summary>The row's iteration, or NaN if it names none.</summary>
    public double Run { get; private set; }

    /// <summary>For a reader that fills in only some.</summary>
    public double[] Cells => cells;

    /// <summary>The cells that it takes to tell a column's value, and whether that is censored.</summary>
    public IEnumerable<int> ListNeededFor(int column) =>
        ((int[])[column, flags[column], bounds[column]]).Where(place => place != None);

    /// <returns>NaN if the cell is empty.</returns>
    public double Cell(int column) => cells[column];

    /// <summary>The cell, or the bound that stands in for it.</summary>
    public double AtLeast(int column) => cells[bounds[column] != None && IsCensored(column) ? bounds[column] : column];

    public bool IsCensored(int column) => flags[column] != None && cells[flags[column]] == 1;

    public void Read(ReadOnlySpan<byte> line)
    {
        var row = new LineCells(line);
        Run = row.Number();
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = row.Number();
        }
    }

    private static int[] PlacesOf(IReadOnlyList<ColumnPlan> columns, Func<ColumnPlan, string?> named)
    {
        var names = columns.Select(column => column.Name).ToList();
        return [.. columns.Select(column => named(column) is { } name ? names.IndexOf(name) : None)];
    }
}

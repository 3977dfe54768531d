using Holdfast.Results.Staging;
using Holdfast.Rows;

namespace Holdfast.Results.Merging;

/// <summary>Feeds an iteration's row of <c>iterations.csv</c> to the run's metrics.</summary>
internal static class OutcomeRow
{
    /// <summary>The leading ones first.</summary>
    public static List<Metric> ListMetrics(TablePlan outcomes) =>
    [
        .. outcomes.Columns.Index()
            .Where(column => column.Item.Headline is not null)
            .OrderByDescending(column => column.Item.IsLeading)
            .Select(column => new Metric(column.Item.Name, column.Item.Headline!, column.Index)),
    ];

    /// <returns>The row's value in each of the columns, or NaN where it has none.</returns>
    public static double[] Read(ReadOnlySpan<byte> row, int[] columns)
    {
        var cells = new CellReader(row.Slice(RowHeader.Size, Segment.ReadRowHeader(row).Length));
        var values = new List<double>();
        while (cells.HasMore)
        {
            values.Add(ReadNumber(ref cells));
        }

        return Array.ConvertAll(
            columns,
            column => (uint)column < values.Count ? values[column] : throw Segment.CutShort());
    }

    /// <param name="values">One for each metric, or none.</param>
    public static void AddTo(Metric[] metrics, double[] values)
    {
        foreach (var (place, value) in values.Index().Where(each => double.IsFinite(each.Item)))
        {
            metrics[place] = metrics[place].With(value);
        }
    }

    public static double ReadNumber(ref CellReader cells)
    {
        switch (cells.Tag())
        {
            case CellTag.Empty:
                return double.NaN;
            case CellTag.Text:
                cells.Text();
                return double.NaN;
            case CellTag.Real:
                return cells.Real();
            case var tag:
                return cells.Integer(tag);
        }
    }
}

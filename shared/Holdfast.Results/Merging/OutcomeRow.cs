using Holdfast.Results.Staging;
using Holdfast.Rows;

namespace Holdfast.Results.Merging;

/// <summary>Feeds an iteration's row of <c>iterations.csv</c> to the run's metrics.</summary>
internal static class OutcomeRow
{
    /// <param name="metrics">In order of column.</param>
    public static void AddTo(Metric[] metrics, ReadOnlySpan<byte> row)
    {
        var cells = new CellReader(row.Slice(RowHeader.Size, Segment.ReadRowHeader(row).Length));
        for (int column = 0, next = 0; next < metrics.Length; column++)
        {
            var value = ReadNumber(ref cells);
            if (metrics[next].Column == column)
            {
                metrics[next] = double.IsFinite(value) ? metrics[next].With(value) : metrics[next];
                next++;
            }
        }
    }

    private static double ReadNumber(ref CellReader cells)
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

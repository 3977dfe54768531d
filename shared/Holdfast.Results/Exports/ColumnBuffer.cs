using System.Globalization;
using Holdfast.Results.Tables;
using Parquet;
using Parquet.Schema;

namespace Holdfast.Results.Exports;

/// <summary>One column of a Parquet row group. An empty cell is null.</summary>
internal sealed class ColumnBuffer(ColumnPlan column)
{
    private readonly List<long?> wholeNumbers = [];
    private readonly List<double?> reals = [];
    private readonly List<string?> texts = [];

    public DataField Field { get; } = column.Kind switch
    {
        CellKind.WholeNumber => new DataField<long?>(column.Name),
        CellKind.Real => new DataField<double?>(column.Name),
        _ => new DataField<string?>(column.Name, nullable: true),
    };

    public void Add(ref LineCells cells)
    {
        var invariant = CultureInfo.InvariantCulture;
        switch (column.Kind)
        {
            case CellKind.WholeNumber:
                wholeNumbers.Add(long.TryParse(cells.Raw(), invariant, out var whole) ? whole : null);
                break;
            case CellKind.Real:
                reals.Add(double.TryParse(cells.Raw(), invariant, out var real) ? real : null);
                break;
            default:
                texts.Add(cells.Text() is { Length: > 0 } text ? text : null);
                break;
        }
    }

    public async Task MoveTo(ParquetRowGroupWriter group)
    {
        await (column.Kind switch
        {
            CellKind.WholeNumber => group.WriteAsync<long>(Field, wholeNumbers.ToArray()),
            CellKind.Real => group.WriteAsync<double>(Field, reals.ToArray()),
            _ => group.WriteAsync(Field, texts),
        });
        wholeNumbers.Clear();
        reals.Clear();
        texts.Clear();
    }
}

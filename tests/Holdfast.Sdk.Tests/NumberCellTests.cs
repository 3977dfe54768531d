namespace Holdfast.Sdk.Tests;

public sealed class NumberCellTests
{
    private static readonly double[] Edges =
        [0, 9, 239, 239.99999999, 240, -0.5, -1, int.MaxValue, int.MinValue, 3e9, -3e9, 0.25, double.NaN];

    [Fact]
    public void Numbers_written_together_have_the_bytes_of_those_written_one_by_one()
    {
        var random = new Random(1);
        for (var turn = 0; turn < 500; turn++)
        {
            var values = random.GetItems(turn % 2 == 0 ? Edges : [0, 0, 0, 7, 500], random.Next(100));
            var types = Array.ConvertAll(values, _ => random.Next(40) == 0 ? ColumnType.Real : ColumnType.Integer);
            var (together, apart) = (Start(types), Start(types));

            together.Numbers(values);
            foreach (var (value, type) in values.Zip(types))
            {
                _ = double.IsNaN(value) ? apart.Empty()
                    : type == ColumnType.Real ? apart.Real(value)
                    : apart.Integer((long)value);
            }

            together.End();
            apart.End();
            Assert.Equal(apart.Bytes.Span, together.Bytes.Span);
        }
    }

    [Fact]
    public void A_number_for_a_text_column_or_for_no_column_is_refused()
    {
        Assert.Throws<InvalidOperationException>(() => Start([ColumnType.Text]).Numbers([1]));
        Assert.Throws<InvalidOperationException>(() => Start([ColumnType.Integer]).Numbers([1, 2]));
    }

    private static RowWriter Start(ColumnType[] types) =>
        new RowWriter(new Table(1, "t", Array.ConvertAll(types, type => new Column("c", type)), false)).Start(1, 0);
}

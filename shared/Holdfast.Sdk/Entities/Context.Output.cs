namespace Holdfast.Sdk;

public readonly unsafe ref partial struct Context
{
    /// <summary>Adds to a counter. Nothing is counted during the warm-up.</summary>
    public void Count(Counter counter, long amount = 1) => outbox.Note(cause, counter.Index, amount);

    /// <summary>Adds an amount to a level. A negative amount lowers it.</summary>
    public void Change(Level level, double amount) => Note(level, amount);

    /// <summary>Records one value in a histogram. Values are ignored during the warm-up period.</summary>
    public void Observe(Observations observations, double value) => Note(observations, value);

    /// <summary>
    /// Starts a row of a table. Add one cell for each column. Rows are sorted by time, microstep and entity.
    /// </summary>
    public RowWriter Row(Table table) => outbox.StartRow(cause, table);

    private void Note(Statistic statistic, double value)
    {
        // The bound keeps every sum, and every product with a time, finite.
        if (!(Math.Abs(value) <= Statistic.Largest && Now <= Statistic.Largest))
        {
            throw new InvalidOperationException(
                $"'{statistic.Name}' was given {value} at time {Now}. Both must be numbers no larger than 1e100.");
        }

        outbox.Note(cause, statistic.Index, BitConverter.DoubleToInt64Bits(value + 0.0));
    }
}

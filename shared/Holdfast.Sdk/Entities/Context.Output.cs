using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

public readonly unsafe ref partial struct Context
{
    internal bool IsLogged => outbox.Trace?.Takes(*cause) == true;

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

    /// <summary>
    /// Writes a line to <c>trace.csv</c>, in a run with <c>--log</c> or <c>--trace</c>. Lines are in order of simulated
    /// time, and those of an event that is rolled back never appear.
    /// </summary>
    public void Log(string message)
    {
        if (IsLogged)
        {
            Row(outbox.Trace!.Table).Real(Now).Integer(Self).Empty().Text("Log").Text(message);
        }
    }

    /// <summary>
    /// The same for an interpolated string, whose parts are evaluated only if the line is written. So they must not
    /// draw random numbers, or change anything.
    /// </summary>
    public void Log([InterpolatedStringHandlerArgument("")] ref LogText message)
    {
        if (IsLogged)
        {
            Log(message.Finish());
        }
    }

    private static InvalidOperationException TooLarge(Statistic statistic, double value, double now) =>
        new($"'{statistic.Name}' was given {value} at time {now}. Both must be numbers no larger than 1e100.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(Statistic statistic, double value)
    {
        // The bound keeps every sum, and every product with a time, finite.
        if (!(Math.Abs(value) <= Statistic.Largest && Now <= Statistic.Largest))
        {
            throw TooLarge(statistic, value, Now);
        }

        outbox.Note(cause, statistic.Index, BitConverter.DoubleToInt64Bits(value + 0.0));
    }
}

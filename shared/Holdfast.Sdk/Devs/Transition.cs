namespace Holdfast.Sdk;

/// <summary>All that an atomic model can see and do in a transition, besides changing its own fields.</summary>
public readonly ref struct Transition
{
    private readonly Context context;
    private readonly double due;

    internal Transition(Context context, double due)
    {
        this.context = context;
        this.due = due;
    }

    /// <inheritdoc cref="Context.Now"/>
    public double Now => context.Now;

    /// <summary>
    /// What was left of its time advance. As the new one it keeps the next transition exactly where it was, which
    /// subtracting the elapsed time may miss by a rounding.
    /// </summary>
    public double Remaining => due - context.Now;

    /// <summary>This model's own random stream, which is saved with it.</summary>
    public ref RandomStream Random => ref context.Random;

    /// <inheritdoc cref="Context.Count"/>
    public void Count(Counter counter, long amount = 1) => context.Count(counter, amount);

    /// <inheritdoc cref="Context.Change"/>
    public void Change(Level level, double amount) => context.Change(level, amount);

    /// <inheritdoc cref="Context.Observe"/>
    public void Observe(Observations observations, double value) => context.Observe(observations, value);

    /// <inheritdoc cref="Context.Row"/>
    public RowWriter Row(Table table) => context.Row(table);

    /// <summary>Ends the iteration after the present microstep.</summary>
    public void Stop() => context.Stop();
}

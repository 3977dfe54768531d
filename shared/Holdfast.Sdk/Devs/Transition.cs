namespace Holdfast.Sdk;

/// <summary>An atomic model's access to the simulation during a transition.</summary>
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
    /// The time that was left until the next internal event. Make it the new time advance to keep that event exactly
    /// where it was. Subtracting the elapsed time can miss it by a rounding error.
    /// </summary>
    public double Remaining => due - context.Now;

    /// <summary>This model's own random stream, which is saved with it.</summary>
    public ref RandomStream Random => ref context.Random;

    /// <inheritdoc cref="Context.Stream"/>
    public RandomStream Stream(string name, long number = 0) => context.Stream(name, number);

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

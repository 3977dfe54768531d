namespace Holdfast.Sdk;

/// <summary>
/// A model that moves in steps. In each step the tiles run, their messages and broadcasts are exchanged, and every
/// copy of the world folds the broadcasts. Messages are read in the next step.
/// </summary>
public abstract class SteppedModel : Model
{
    private readonly List<MessageType> messageTypes = [];

    /// <summary>The last step of an iteration, unless the world stops it sooner.</summary>
    public abstract int StepLimit { get; }

    internal IReadOnlyList<MessageType> MessageTypes => messageTypes;

    internal int TallyCount { get; private set; }

    /// <summary>The world of an iteration, as it is before the first step.</summary>
    public abstract World CreateWorld(Iteration iteration);

    /// <summary>Declares the columns of <c>iterations.csv</c>.</summary>
    protected void DeclareOutcome(params IReadOnlyList<Column> columns) => SetOutcome(columns);

    /// <summary>Declares a struct that tiles send or broadcast.</summary>
    protected void DeclareMessage<T>()
        where T : unmanaged => messageTypes.Add(MessageType.Of<T>());

    /// <summary>
    /// Declares counters that tiles add to and the world reads, numbered from 0. They are whole numbers, because a
    /// sum of doubles would depend on how the entities are cut.
    /// </summary>
    protected void DeclareTallies(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        TallyCount = count;
    }
}

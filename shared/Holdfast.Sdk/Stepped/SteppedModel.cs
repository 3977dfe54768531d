namespace Holdfast.Sdk;

/// <summary>
/// A model that moves in steps. In each step the tiles run, their messages and broadcasts are exchanged, and every
/// copy of the world folds the broadcasts. Messages are read in the next step.
/// </summary>
public abstract class SteppedModel : Model
{
    private const int MostFeatures = 16;

    private readonly List<MessageType> messageTypes = [];

    /// <summary>The last step of an iteration, unless the world stops it sooner.</summary>
    public abstract int StepLimit { get; }

    internal IReadOnlyList<MessageType> MessageTypes => messageTypes;

    internal int TallyCount { get; private set; }

    internal IReadOnlyList<string> WorldFeatureNames { get; private set; } = [];

    internal IReadOnlyList<string> TileFeatureNames { get; private set; } = [];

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

    /// <summary>
    /// Names figures that tell how much work is coming, such as the length of a queue. They help to forecast each
    /// step's time, and no result depends on them.
    /// </summary>
    /// <param name="ofWorld">At most 16, which <see cref="World.Describe"/> gives.</param>
    /// <param name="ofTiles">At most 16, which <see cref="Tile.Describe"/> gives.</param>
    protected void DeclareFeatures(IReadOnlyList<string> ofWorld, IReadOnlyList<string> ofTiles)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(ofWorld.Count, MostFeatures);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(ofTiles.Count, MostFeatures);
        WorldFeatureNames = ofWorld.ToArray();
        TileFeatureNames = ofTiles.ToArray();
    }
}

namespace Holdfast.Sdk;

/// <summary>
/// The base class of a model whose time moves in fixed steps. In each step every <see cref="Tile"/> runs its entities,
/// and then the <see cref="World"/> takes in their broadcasts and tallies. Messages arrive in the next step.
/// </summary>
public abstract class SteppedModel : Model
{
    private const int MostFeatures = 16;

    private readonly List<MessageType> messageTypes = [];

    /// <summary>The number of steps in an iteration, unless the world stops it sooner.</summary>
    public abstract int StepLimit { get; }

    /// <summary>
    /// Return true to let the threads of a local run share one world, which is then folded once and not on each. Tiles
    /// on several threads will read it at once, and also while it is being saved. So reading it must change nothing,
    /// not even a cache or a scratch buffer.
    /// </summary>
    public virtual bool SharesWorld => false;

    internal IReadOnlyList<MessageType> MessageTypes => messageTypes;

    internal int TallyCount { get; private set; }

    internal IReadOnlyList<string> WorldFeatureNames { get; private set; } = [];

    internal IReadOnlyList<string> TileFeatureNames { get; private set; } = [];

    /// <summary>Creates an iteration's world, in its state before the first step.</summary>
    public abstract World CreateWorld(Iteration iteration);

    /// <summary>Declares the columns of <c>iterations.csv</c>.</summary>
    protected void DeclareOutcome(params IReadOnlyList<Column> columns) => SetOutcome(columns);

    /// <summary>Declares a struct that tiles send or broadcast.</summary>
    protected void DeclareMessage<T>()
        where T : unmanaged => messageTypes.Add(MessageType.Of<T>());

    /// <summary>
    /// Declares tallies, numbered from 0: counters that entities add to, and whose totals the world reads after each
    /// step. They are whole numbers, because a sum of doubles would depend on the number of workers.
    /// </summary>
    protected void DeclareTallies(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        TallyCount = count;
    }

    /// <summary>
    /// Declares features: numbers that show how much work is coming, such as the length of a queue. The load balancer
    /// uses them to forecast each step's time. They never change a result.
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

using Holdfast.Engine.Events;
using Holdfast.Engine.Output;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;
using Holdfast.Engine.Stepped;

namespace Holdfast.Engine;

public enum ShardStatus
{
    /// <summary>No iteration has been started.</summary>
    Idle,
    Running,
    Finished,

    /// <summary>The model threw, in this shard or another.</summary>
    Failed,
}

/// <summary>Is shown a message that one entity has sent another.</summary>
internal delegate void MessageTap(double time, int from, int to);

/// <summary>
/// Runs some tiles of a model, one iteration at a time. It never waits: an exchange is <see cref="StepTiles"/>, a
/// delivery of <see cref="Mail"/> that the caller makes, and <see cref="EndStep"/>. Most exchanges complete a step.
/// </summary>
public abstract class Shard : IStepper
{
    private protected Shard(Model model, RunSettings settings, ShardLayout layout, Func<long>? readClock)
    {
        Traffic = settings.CountsTraffic && layout.ShardCount > 1 ? new TrafficMeter(layout) : null;
        Meter = new TileMeter(layout, readClock);
        Rows = new ShardRows(model);
        IsAlone = layout.ShardCount == 1;
    }

    public ShardStatus Status { get; private protected set; }

    public int Iteration { get; private protected set; }

    public long StepsDone { get; private protected set; }

    /// <summary>How much of the iteration is done, from 0 to 1, as far as can be told.</summary>
    public abstract double Progress { get; }

    /// <summary>Between two steps, the simulated time that is committed. A stepped model's is its steps.</summary>
    public virtual double Now => StepsDone;

    /// <summary>
    /// Has an optimistic shard report each window and each rollback to the monitor, since its caller cannot see them.
    /// </summary>
    /// <returns>False for any other shard, whose caller can time its steps itself.</returns>
    public virtual bool TryFeed(SpeedMonitor monitor) => false;

    /// <summary>Any thread may ask. Null unless it is an entity model's, and is in the middle of its events.</summary>
    public virtual Activity? Peek() => null;

    public bool IsAlone { get; }

    /// <summary>Between two steps: whether it has made its entities, and has done nothing that may be undone.</summary>
    public virtual bool CanSave => Status == ShardStatus.Running && StepsDone > 0;

    /// <summary>False while it waits for another shard to fold the world that they share.</summary>
    public virtual bool CanEndStep => true;

    public abstract IMail Mail { get; }

    public ShardRows Rows { get; }

    public TileMeter Meter { get; }

    /// <summary>Null unless it is wanted.</summary>
    public TrafficMeter? Traffic { get; }

    /// <summary>Over all its iterations. It is exact whenever the shard could be saved.</summary>
    public abstract long Events { get; }

    /// <summary>The events that it has rolled back, over all its iterations.</summary>
    public virtual long Undone => 0;

    /// <summary>The events that it has taken out of order, over all its iterations.</summary>
    public virtual long Late => 0;

    /// <summary>
    /// Whether another step will follow the next before the shard is saved or its round ends. If not, the next leaves
    /// nothing uncommitted.
    /// </summary>
    public bool MayRunAhead { get; set; }

    /// <summary>This shard's part of the hash of all entities, once the iteration has finished.</summary>
    public UInt128 FinalStateHash { get; internal set; }

    /// <summary>Set if the model threw in this shard.</summary>
    public ModelFailure? Failure { get; private protected set; }

    /// <param name="readClock">In nanoseconds. It times tiles and Time Warp's costs, and changes no result.</param>
    public static Shard Create(Model model, RunSettings settings, ShardLayout layout, Func<long>? readClock = null) =>
        model is EntityModel entities
            ? new EventShard(entities, settings, layout, readClock)
            : new SteppedShard((SteppedModel)model, settings, layout, readClock);

    /// <summary>Before its first use. A shard that cannot share a world keeps its own.</summary>
    public virtual void Share(SharedWorld world)
    {
    }

    /// <summary>Entities are made in the first exchange, where a failure reaches the other shards.</summary>
    public abstract void Start(int iteration);

    public abstract void StepTiles();

    /// <summary>Uses the time between posting its mail and ending the step.</summary>
    /// <returns>False if it has nothing more to do until then.</returns>
    public virtual bool RunAhead() => false;

    /// <param name="notices">Every shard's notice, this one's too, joined in any order.</param>
    /// <param name="batches">The batches for this shard, joined in any order.</param>
    /// <exception cref="InvalidDataException">They are not what this model's shards send.</exception>
    public abstract void EndStep(ReadOnlySpan<byte> notices, ReadOnlySpan<byte> batches);

    /// <summary>For a shard that holds every tile: a step, or several if they are very short.</summary>
    public virtual void StepAlone(long mostSteps = 1)
    {
        StepTiles();
        EndStep(Mail.Notice, []);
    }

    /// <summary>Between two steps, gives hashes that add up, for each entity, to the same for every cut.</summary>
    public abstract void HashEachEntity(Action<int, UInt128> take);

    /// <summary>Between two steps, gives what the model says of its coming work, if anything.</summary>
    public virtual ShardFeatures? ReadFeatures() => null;

    /// <param name="withWorld">Every shard has the same world, so a checkpoint needs only one to save it.</param>
    public abstract ShardSnapshot Save(bool withWorld = true);

    /// <summary>Loads the world, and those of the snapshot's tiles that belong to this shard.</summary>
    /// <exception cref="InvalidDataException">It does not fit. The model's own loading may throw anything.</exception>
    public abstract void Load(ShardSnapshot snapshot);

    /// <summary>
    /// Disposes of what the model holds for it. It must then be started or loaded before any other use.
    /// </summary>
    public virtual void Release()
    {
    }

    /// <summary>From now on, shows it each message of a shard that is alone.</summary>
    internal abstract void Tap(MessageTap tap);
}

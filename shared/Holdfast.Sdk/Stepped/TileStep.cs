namespace Holdfast.Sdk;

/// <summary>
/// A tile's access to the simulation during one step. Call <see cref="Enter"/> before each entity acts.
/// </summary>
public sealed class TileStep
{
    internal const int NoEntity = -1;

    private readonly int[] shardOfEntity;
    private readonly RowWriter[] rows;
    private readonly bool[] isWanted;

    internal TileStep(
        SteppedModel model,
        int[] shardOfEntity,
        int shard,
        int shardCount,
        RowWriter[] rows,
        bool[] isWanted)
    {
        this.shardOfEntity = shardOfEntity;
        this.rows = rows;
        this.isWanted = isWanted;
        Entities = new EntitySet(shardOfEntity, shard);
        Inbox = new MessageBuffers(model.MessageTypes);
        Broadcasts = new MessageBuffers(model.MessageTypes);
        Outboxes = new MessageBuffers?[shardCount];
        Tallies = new long[model.TallyCount];
    }

    /// <summary>The step's number, from 1.</summary>
    public int Number { get; internal set; }

    /// <summary>The entity that is acting.</summary>
    public int Entity { get; internal set; } = NoEntity;

    internal EntitySet Entities { get; }

    /// <summary>Of the whole model.</summary>
    internal int EntityCount => shardOfEntity.Length;

    internal MessageBuffers Inbox { get; }

    internal MessageBuffers Broadcasts { get; }

    /// <summary>By destination shard. Null until something is sent there.</summary>
    internal MessageBuffers?[] Outboxes { get; }

    internal long[] Tallies { get; }

    /// <summary>Set during a step that is timed.</summary>
    internal Action<int>? OnEnter { get; set; }

    private int Actor => Entity != NoEntity
        ? Entity
        : throw new InvalidOperationException("Call Enter(entity) before sending, broadcasting or writing a row.");

    /// <summary>
    /// Says which entity acts next. The messages, rows and exceptions that follow are attributed to it, and so is the
    /// time until the next call, for load balancing.
    /// </summary>
    public void Enter(int entity)
    {
        Entity = Entities.Contains(entity)
            ? entity
            : throw new ArgumentException($"Entity {entity} is not in this tile.");
        OnEnter?.Invoke(entity);
    }

    /// <summary>
    /// The messages that this tile's entities were sent in the previous step. They are in order of receiver, then of
    /// sender, and then in the order sent.
    /// </summary>
    public ReadOnlySpan<Envelope<T>> Received<T>()
        where T : unmanaged => Inbox.Read<T>();

    /// <summary>Sends a message to any entity, which gets it in the next step.</summary>
    public void Send<T>(int to, in T message)
        where T : unmanaged
    {
        if ((uint)to >= (uint)shardOfEntity.Length)
        {
            throw new ArgumentException($"A message was sent to entity {to}, which does not exist.");
        }

        var outbox = Outboxes[shardOfEntity[to]] ??= new MessageBuffers(Inbox.Types);
        outbox.Add(new Envelope<T>(to, Actor, message));
    }

    /// <summary>Sends a message to the world, which receives it at the end of this step.</summary>
    public void Broadcast<T>(in T message)
        where T : unmanaged => Broadcasts.Add(new Envelope<T>(NoEntity, Actor, message));

    /// <summary>Adds to the tally with this number. The world reads its total at the end of this step.</summary>
    public void Tally(int counter, long amount) => Tallies[counter] += amount;

    /// <summary>Whether the scenario writes this table. If not, the model can skip preparing its rows.</summary>
    public bool Wants(Table table) => isWanted[table.Index];

    /// <summary>Starts a row. A step's rows are put in order of entity.</summary>
    public RowWriter Row(Table table) => rows[table.Index].Start(Number, Actor);
}

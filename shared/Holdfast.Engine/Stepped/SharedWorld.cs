namespace Holdfast.Engine.Stepped;

/// <summary>
/// One world for all the shards of a run that are in one process, in place of a copy each. Shard 0 folds it, once every
/// shard has posted and so has stopped reading it, and the others wait for that. All of them must be made together.
/// </summary>
/// <param name="onFolded">Wakes the shards that wait.</param>
public sealed class SharedWorld(Action onFolded)
{
    private readonly Lock gate = new();
    private (int Iteration, World World)? current;

    /// <summary>Its bytes since the last fold, if it has been saved. In a move, every shard asks for them.</summary>
    private byte[]? saved;
    private long folds;

    internal long Folds => Volatile.Read(ref folds);

    /// <summary>That of shard 0 after its last fold.</summary>
    internal ShardStatus Status { get; private set; }

    /// <summary>The first shard to need an iteration's world makes it, and any other waits for that.</summary>
    internal World Get(int iteration, Func<World> make)
    {
        lock (gate)
        {
            if (current?.Iteration != iteration)
            {
                current = (iteration, make());
                saved = null;
            }

            return current.Value.World;
        }
    }

    internal byte[] Save(Func<byte[]> save)
    {
        lock (gate)
        {
            return saved ??= save();
        }
    }

    internal void CountFold(ShardStatus status)
    {
        saved = null;
        Status = status;
        Volatile.Write(ref folds, folds + 1);
        onFolded();
    }
}

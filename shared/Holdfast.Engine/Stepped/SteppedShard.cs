using Holdfast.Engine.Output;
using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine.Stepped;

public enum ShardStatus
{
    /// <summary>No iteration has been started.</summary>
    Idle,
    Running,
    Finished,

    /// <summary>The model threw, in this shard or another.</summary>
    Failed,
}

/// <summary>
/// Runs one shard of a stepped model, one iteration at a time. It never waits: a step is <see cref="StepTiles"/>, an
/// exchange of <see cref="Mail"/> that the caller makes, and <see cref="EndStep"/>. All its tiles run as one.
/// </summary>
public sealed class SteppedShard
{
    private readonly SteppedModel model;
    private readonly RunSettings settings;
    private readonly ShardLayout layout;
    private readonly bool[] wantedFromTiles;
    private readonly bool[] wantedFromWorld;
    private readonly TileStep tileStep;
    private readonly WorldStep worldStep;
    private readonly TileArchive archive;
    private (World World, Tile Tile)? current;

    public SteppedShard(SteppedModel model, RunSettings settings, ShardLayout layout)
    {
        this.model = model;
        this.settings = settings;
        this.layout = layout;
        wantedFromTiles = [.. model.Tables.Select(settings.Writes)];

        // Every shard's world would write the same rows.
        wantedFromWorld = layout.Shard == 0 ? wantedFromTiles : new bool[wantedFromTiles.Length];
        Rows = new ShardRows(model);
        var shardOfEntity = layout.Tiling.ShardOfEachEntity(layout.ShardOfTile);
        tileStep = new TileStep(model, shardOfEntity, layout.Shard, layout.ShardCount, Rows.Writers, wantedFromTiles);
        worldStep = new WorldStep(model, Rows.Writers, wantedFromWorld);
        Mail = new ShardMail(tileStep, worldStep, layout.Shard);
        archive = new TileArchive(layout.Tiling, tileStep);
    }

    public ShardStatus Status { get; private set; }

    public int Iteration { get; private set; }

    public int StepsDone { get; private set; }

    public ShardMail Mail { get; }

    public ShardRows Rows { get; }

    /// <summary>The messages and broadcasts that this shard's entities sent in the last step.</summary>
    public int EventsInStep => Mail.SentCount;

    /// <summary>This shard's part of the hash of all entities, once the iteration has finished.</summary>
    public UInt128 FinalStateHash { get; private set; }

    /// <summary>Set if the model threw in this shard.</summary>
    public ModelFailure? Failure { get; private set; }

    private (World World, Tile Tile) Current => current ??= Create();

    /// <summary>The world and tiles are made in the first step, where a failure reaches the other shards.</summary>
    public void Start(int iteration)
    {
        (Status, Iteration, StepsDone, Failure) = (ShardStatus.Running, iteration, 0, null);
        current = null;
        worldStep.IsLast = false;
        tileStep.Inbox.Clear();
    }

    public void StepTiles()
    {
        Mail.ClearOutgoing();
        tileStep.Number = worldStep.Number = StepsDone + 1;
        tileStep.Entity = TileStep.NoEntity;
        try
        {
            if (settings.ReloadsEveryStep && StepsDone > 0)
            {
                Load(Save());
            }

            Current.Tile.Step(tileStep);
            Rows.Drain(wantedFromTiles);
        }
        catch (Exception exception)
        {
            Blame(exception);
        }

        Mail.Seal(hasFailed: Failure is not null);
    }

    /// <param name="notices">Every shard's notice, this one's too, joined in any order.</param>
    /// <param name="batches">The batches for this shard, joined in any order.</param>
    public void EndStep(ReadOnlySpan<byte> notices, ReadOnlySpan<byte> batches)
    {
        if (!Mail.ReadNotices(notices))
        {
            Status = ShardStatus.Failed;
            return;
        }

        Mail.ReadBatches(batches);
        tileStep.Entity = TileStep.NoEntity;
        try
        {
            FoldWorld();
        }
        catch (Exception exception)
        {
            Blame(exception);
            Status = ShardStatus.Failed;
        }
    }

    /// <summary>A whole step of a shard that holds every tile.</summary>
    public void StepAlone()
    {
        StepTiles();
        EndStep(Mail.Notice, []);
    }

    /// <param name="withWorld">Every shard has the same world, so a checkpoint needs only one to save it.</param>
    public ShardSnapshot Save(bool withWorld = true)
    {
        var world = new ByteBuffer();
        if (withWorld)
        {
            world.Append(ShardSnapshot.Format);
            Current.World.SaveOrLoad(new StateArchive(world));
        }

        var tiles = archive.Save(Current.Tile);
        tileStep.Entity = TileStep.NoEntity;
        return new ShardSnapshot(Iteration, StepsDone, world.Span.ToArray(), tiles);
    }

    /// <summary>Gives the id and the hash of each entity that has state: between steps, or after the last.</summary>
    public void HashEachEntity(Action<int, UInt128> take)
    {
        archive.HashEach(Current.Tile, take);
        tileStep.Entity = TileStep.NoEntity;
    }

    /// <summary>Loads the world, and those of the snapshot's tiles that belong to this shard.</summary>
    public void Load(ShardSnapshot snapshot)
    {
        Start(snapshot.Iteration);
        StepsDone = snapshot.StepsDone;
        var world = CreateWorld();
        var state = new StateArchive(ShardSnapshot.Unwrap(snapshot.World));
        world.SaveOrLoad(state);
        state.DemandEnd();

        var tile = world.CreateTile(tileStep.Entities);
        foreach (var (number, saved) in snapshot.Tiles.OrderBy(entry => entry.Key))
        {
            if (layout.ShardOfTile[number] == layout.Shard)
            {
                archive.Load(tile, saved);
            }
        }

        Mail.SortInbox();
        tileStep.Entity = TileStep.NoEntity;
        current = (world, tile);
    }

    private World CreateWorld() => model.CreateWorld(new Iteration(Iteration, RandomKey.Of(settings.Seed, Iteration)));

    private (World, Tile) Create()
    {
        var world = CreateWorld();
        return (world, world.CreateTile(tileStep.Entities));
    }

    private void FoldWorld()
    {
        var (world, tile) = Current;
        world.Fold(worldStep);
        var isLast = worldStep.IsLast || worldStep.Number >= model.StepLimit;
        if (isLast)
        {
            world.Report(worldStep.Row(model.Tables[0]));
        }

        Rows.Drain(wantedFromWorld);
        if (isLast)
        {
            FinalStateHash = archive.Hash(tile);
            Status = ShardStatus.Finished;
        }

        StepsDone++;
    }

    private void Blame(Exception exception)
    {
        var entity = tileStep.Entity == TileStep.NoEntity ? (int?)null : tileStep.Entity;
        Failure = new ModelFailure(Iteration, tileStep.Number, entity, exception);
        Array.ForEach(Rows.Writers, writer => writer.Clear());
    }
}

using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Engine.Stepped;

/// <summary>Runs one shard of a stepped model. All its tiles run as one, and every exchange is a step.</summary>
public sealed class SteppedShard : Shard
{
    private readonly SteppedModel model;
    private readonly RunSettings settings;
    private readonly ShardLayout layout;
    private readonly bool[] wantedFromTiles;
    private readonly bool[] wantedFromWorld;
    private readonly TileStep tileStep;
    private readonly WorldStep worldStep;
    private readonly TileArchive archive;
    private readonly FeatureReader features;
    private readonly Action<int> enterMeter;
    private (World World, Tile Tile)? current;
    private MessageTap? tap;
    private SharedWorld? shared;
    private long stepsEnded;
    private long events;

    public SteppedShard(SteppedModel model, RunSettings settings, ShardLayout layout, Func<long>? readClock = null)
        : base(model, settings, layout, readClock)
    {
        enterMeter = Meter.Enter;
        this.model = model;
        this.settings = settings;
        this.layout = layout;
        wantedFromTiles = [.. model.Tables.Select(settings.Writes)];

        // Every shard's world would write the same rows.
        wantedFromWorld = layout.Shard == 0 ? wantedFromTiles : new bool[wantedFromTiles.Length];
        var shardOfEntity = layout.Tiling.ShardOfEachEntity(layout.ShardOfTile);
        tileStep = new TileStep(model, shardOfEntity, layout.Shard, layout.ShardCount, Rows.Writers, wantedFromTiles);
        worldStep = new WorldStep(model, Rows.Writers, wantedFromWorld);
        Mail = new ShardMail(tileStep, worldStep, layout.Shard);
        archive = new TileArchive(layout.Tiling, tileStep);
        features = new FeatureReader(model, layout);
    }

    public override double Progress => (double)StepsDone / model.StepLimit;

    public override ShardMail Mail { get; }

    /// <summary>The messages and broadcasts that this shard's entities have sent.</summary>
    public override long Events => events;

    public override bool CanEndStep => WorldOfAnother is null || WorldOfAnother.Folds > stepsEnded;

    private (World World, Tile Tile) Current => current ??= AddTile(CreateWorld);

    /// <summary>The shared world, if another shard folds it.</summary>
    private SharedWorld? WorldOfAnother => layout.Shard == 0 ? null : shared;

    public override void Share(SharedWorld world) =>
        shared = model.SharesWorld && !settings.ReloadsEveryStep ? world : null;

    public override void Start(int iteration)
    {
        Status = ShardStatus.Running;
        Iteration = iteration;
        StepsDone = 0;
        Failure = null;
        Release();
        worldStep.IsLast = false;
        tileStep.Inbox.Clear();
    }

    public override void StepTiles()
    {
        Mail.ClearOutgoing();
        tileStep.Number = worldStep.Number = (int)StepsDone + 1;
        tileStep.Entity = TileStep.NoEntity;
        try
        {
            if (settings.ReloadsEveryStep && StepsDone > 0)
            {
                Load(Save());
            }

            StepTile(Current.Tile);
            Rows.Drain(wantedFromTiles);
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            RecordFault(exception);
        }

        Mail.Seal(hasFailed: Failure is not null);
        if (Traffic is not null)
        {
            Mail.ShowMessagesTo(Traffic);
        }

        if (tap is not null)
        {
            Mail.ShowMessagesTo(tap);
        }
    }

    public override void EndStep(ReadOnlySpan<byte> notices, ReadOnlySpan<byte> batches)
    {
        stepsEnded++;
        if (WorldOfAnother is null ? Mail.ReadNotices(notices) : WorldOfAnother.Status != ShardStatus.Failed)
        {
            Mail.ReadBatches(batches);
            CompleteStep();
        }
        else
        {
            Status = ShardStatus.Failed;
        }

        if (WorldOfAnother is null)
        {
            shared?.CountFold(Status);
        }
    }

    public override ShardSnapshot Save(bool withWorld = true)
    {
        var tile = Current.Tile;
        var world = withWorld ? shared?.Save(SaveWorld) ?? SaveWorld() : [];
        var snapshot = archive.Save(tile, Iteration, StepsDone, world);
        tileStep.Entity = TileStep.NoEntity;
        return snapshot;
    }

    public override ShardFeatures? ReadFeatures() =>
        Status == ShardStatus.Running && current is var (world, tile) ? features.Read(world, tile) : null;

    public override void HashEachEntity(Action<int, UInt128> take)
    {
        archive.HashEach(Current.Tile, take);
        tileStep.Entity = TileStep.NoEntity;
    }

    public override void Load(ShardSnapshot snapshot)
    {
        Start(snapshot.Iteration);
        StepsDone = snapshot.StepsDone;
        var (world, tile) = AddTile(() => LoadWorld(snapshot.World));
        foreach (var saved in snapshot.TilesOf(layout))
        {
            archive.Load(tile, saved);
        }

        Mail.SortInbox();
        tileStep.Entity = TileStep.NoEntity;
        current = (world, tile);
    }

    public override void Release()
    {
        (current?.Tile as IDisposable)?.Dispose();
        current = null;
    }

    internal override void Tap(MessageTap tap) => this.tap = tap;

    private World CreateWorld() => model.CreateWorld(new Iteration(Iteration, RandomKey.Of(settings.Seed, Iteration)));

    private World LoadWorld(byte[] saved)
    {
        var world = CreateWorld();
        var state = new StateArchive(ShardSnapshot.Unwrap(saved));
        world.SaveOrLoad(state);
        state.EnsureEnd();
        return world;
    }

    private byte[] SaveWorld()
    {
        var bytes = new ByteBuffer();
        bytes.Append(ShardSnapshot.Format);
        Current.World.SaveOrLoad(new StateArchive(bytes));
        return bytes.Span.ToArray();
    }

    private (World, Tile) AddTile(Func<World> makeWorld)
    {
        var world = shared?.Get(Iteration, makeWorld) ?? makeWorld();
        return (world, world.CreateTile(tileStep.Entities));
    }

    private void StepTile(Tile tile)
    {
        Meter.BeginStep();
        tileStep.OnEnter = Meter.IsTiming ? enterMeter : null;
        try
        {
            tile.Step(tileStep);
        }
        finally
        {
            tileStep.OnEnter = null;
            Meter.EndTiles();
        }
    }

    private void CompleteStep()
    {
        tileStep.Entity = TileStep.NoEntity;
        try
        {
            if (WorldOfAnother is null ? FoldWorld() : WorldOfAnother.Status == ShardStatus.Finished)
            {
                FinalStateHash = archive.Hash(Current.Tile);
                Status = ShardStatus.Finished;
            }

            StepsDone++;
            events += Mail.SentCount;
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            RecordFault(exception);
            Status = ShardStatus.Failed;
        }
    }

    /// <returns>Whether the step was the iteration's last.</returns>
    private bool FoldWorld()
    {
        var world = Current.World;
        world.Fold(worldStep);
        var isLast = worldStep.IsLast || worldStep.Number >= model.StepLimit;
        if (isLast)
        {
            world.Report(worldStep.Row(model.Tables[0]));
        }

        Rows.Drain(wantedFromWorld);
        return isLast;
    }

    private void RecordFault(Exception exception)
    {
        var entity = tileStep.Entity == TileStep.NoEntity ? (int?)null : tileStep.Entity;
        Failure = new ModelFailure(Iteration, tileStep.Number, entity, exception);
        Array.ForEach(Rows.Writers, writer => writer.Clear());
    }
}

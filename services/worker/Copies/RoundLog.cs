using Holdfast.Engine;
using Holdfast.Results.Staging;
using Holdfast.Scenarios;

namespace Holdfast.Worker.Copies;

/// <param name="Rows">The bytes that the report's <see cref="ShardReported.Rows"/> names.</param>
internal sealed record RoundResult(ShardReported Report, byte[] Rows);

/// <summary>Gathers what a copy does in a round, and turns it into a report.</summary>
/// <param name="writtenTables">For each table of the plan, its position among the model's.</param>
internal sealed class RoundLog(Shard engine, int shard, IReadOnlyList<int> writtenTables, TimeProvider clock)
{
    private const long BetweenTurns = 0;

    private readonly StagedRowsWriter rows = new();
    private ShardReported report = null!;
    private string rowsName = "";
    private long roundStart;
    private long turnStart;
    private long workTicks;
    private long tileTicks;
    private long aheadTicks;
    private long foldTicks;

    /// <summary>When the shard last turned from its exchange to other work. Zero if it has not in this turn.</summary>
    private long resumedAt;
    private bool isFolding;
    private long eventsBefore;
    private long undoneBefore;
    private long lateBefore;
    private int finished;
    private int lastBatchBytes;
    private long traffic;

    public int Shard => shard;

    public int Begun { get; set; }

    public int Steps { get; private set; }

    public double Seconds => clock.GetElapsedTime(roundStart).TotalSeconds;

    public void Open(RoundOpened round, int place)
    {
        var isBackup = place > 0 && round.Replication == ReplicationMode.None;
        report = new(round.Run, round.Stamp, shard)
        {
            Shards = round.Orders.Count,
            IsFromBackup = isBackup,
            StartedAt = clock.GetUtcNow(),
        };
        rowsName = ResultNames.OfRows(round.Epoch, round.Round, shard, place);
        roundStart = clock.GetTimestamp();
        eventsBefore = engine.Events;
        undoneBefore = engine.Undone;
        lateBefore = engine.Late;
        traffic = workTicks = tileTicks = aheadTicks = foldTicks = Begun = Steps = finished = 0;
    }

    public void StartTurn() => Volatile.Write(ref turnStart, clock.GetTimestamp());

    /// <summary>For what the turn has done so far.</summary>
    public void CountTileWork() => tileTicks += clock.GetTimestamp() - turnStart;

    /// <summary>The rest of the turn ends a step.</summary>
    public void BeginFold() => Resume(folds: true);

    /// <summary>The rest of the turn runs events that are not yet safe.</summary>
    public void BeginRunningAhead() => Resume(folds: false);

    public void EndTurn()
    {
        var now = clock.GetTimestamp();
        var ticks = now - turnStart;
        Volatile.Write(ref turnStart, BetweenTurns);
        workTicks += ticks;
        if (resumedAt != 0)
        {
            (isFolding ? ref foldTicks : ref aheadTicks) += now - resumedAt;
            resumedAt = 0;
        }
    }

    /// <summary>Safe to call from another thread. It may miss a turn, but never counts one twice.</summary>
    public (double WorkSeconds, bool IsWorking) ReadProgress()
    {
        var ended = Volatile.Read(ref workTicks);
        var start = Volatile.Read(ref turnStart);
        return (SecondsOf(ended + (start == BetweenTurns ? 0 : clock.GetTimestamp() - start)), start != BetweenTurns);
    }

    public void CountBatches(int bytes)
    {
        lastBatchBytes = bytes;
        traffic += bytes;
    }

    public void CountSteps(long steps)
    {
        Steps += (int)steps;
        if (engine.Status == ShardStatus.Finished)
        {
            TakeRows();
            rows.AddEnd(engine.Iteration, engine.FinalStateHash);
            finished++;
        }
    }

    /// <param name="measure">What is known of the copy beyond its steps.</param>
    public RoundResult Close(ShardMeasure measure)
    {
        TakeRows();
        var (staged, bytes) = rows.IsEmpty ? (null, []) : rows.Take(rowsName);
        var isUnfinished = engine.Status is ShardStatus.Running or ShardStatus.Failed;
        var closed = report with
        {
            WorkSeconds = SecondsOf(workTicks),
            WaitSeconds = Seconds - SecondsOf(workTicks),
            Steps = Steps,
            Events = engine.Events - eventsBefore,
            Undone = engine.Undone - undoneBefore,
            Late = engine.Late - lateBefore,
            Traffic = traffic,
            Begun = Begun,
            Finished = finished,
            Unfinished = isUnfinished ? new IterationPlace(engine.Iteration, engine.StepsDone, engine.Progress) : null,
            Rows = staged,
            Fault = engine.Failure is { } failure ? Describe(failure) : null,
            Measure = measure with
            {
                TileSeconds = Floats.Of(engine.Meter.Apportion(SecondsOf(tileTicks) / Math.Max(1, Steps))),
                OwnSeconds = SecondsOf(tileTicks + aheadTicks),
                RepeatedSeconds = SecondsOf(foldTicks),
                Talk = Floats.Of(engine.Traffic?.Take()),
                BatchBytes = lastBatchBytes,
                Features = engine.ReadFeatures() is { } said
                    ? new ModelFeatures(said.WorldNames, said.TileNames, Floats.Of(said.World), Floats.Of(said.Tiles))
                    : null,
            },
        };
        return new RoundResult(closed, bytes);
    }

    public static ModelFault Describe(ModelFailure failure)
    {
        var (iteration, step, entity, exception) = failure;
        var message = failure.EntityName is { } name ? $"{name}: {exception.Message}" : exception.Message;
        var thrown = ModelLoading.Locate(exception) ?? (failure.Scene.Count > 0 ? exception.GetType().Name : null);
        return new ModelFault(iteration, step, entity, message, exception.ToString())
        {
            Time = failure.Time,
            Scene = entity is null || thrown is null ? null : [$"Thrown: {thrown}", .. failure.Scene],
        };
    }

    private void Resume(bool folds)
    {
        resumedAt = clock.GetTimestamp();
        isFolding = folds;
    }

    private double SecondsOf(long ticks) => (double)ticks / clock.TimestampFrequency;

    private void TakeRows()
    {
        for (var table = 0; table < writtenTables.Count; table++)
        {
            rows.AddRows(engine.Iteration, table, engine.Rows[writtenTables[table]]);
        }

        engine.Rows.Clear();
    }
}

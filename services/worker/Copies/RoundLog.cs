using Holdfast.Engine;
using Holdfast.Results;
using Holdfast.Results.Staging;

namespace Holdfast.Worker.Copies;

/// <param name="Rows">The bytes that the report's <see cref="ShardReported.Rows"/> names.</param>
internal sealed record RoundResult(ShardReported Report, byte[] Rows);

/// <summary>Gathers what a copy does in a round, and turns it into a report.</summary>
/// <param name="writtenTables">For each table of the plan, its position among the model's.</param>
internal sealed class RoundLog(Shard engine, int shard, IReadOnlyList<int> writtenTables, TimeProvider clock)
{
    private readonly StagedRowsWriter rows = new();
    private ShardReported? report;
    private string rowsName = "";
    private long roundStart;
    private long turnStart;
    private long workTicks;
    private long eventsBefore;
    private long undoneBefore;
    private int finished;

    public int Shard => shard;

    public int Begun { get; set; }

    public int Steps { get; private set; }

    public double Seconds => clock.GetElapsedTime(roundStart).TotalSeconds;

    public long RowBytes => rows.ByteCount + engine.Rows.ByteCount;

    public void StartTurn(RoundOpened round)
    {
        turnStart = clock.GetTimestamp();
        if (report is null)
        {
            report = new ShardReported(round.Run, round.Stamp, shard) { StartedAt = clock.GetUtcNow() };
            rowsName = ResultNames.OfRows(round.Epoch, round.Round, shard);
            roundStart = turnStart;
        }
    }

    public void EndTurn() => workTicks += clock.GetTimestamp() - turnStart;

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

    public RoundResult Close()
    {
        TakeRows();
        var (staged, bytes) = rows.IsEmpty ? (null, []) : rows.Take(rowsName);
        var workSeconds = clock.GetElapsedTime(0, workTicks).TotalSeconds;
        var isUnfinished = engine.Status is ShardStatus.Running or ShardStatus.Failed;
        var closed = report! with
        {
            WorkSeconds = workSeconds,
            WaitSeconds = Seconds - workSeconds,
            Steps = Steps,
            Events = engine.Events - eventsBefore,
            Undone = engine.Undone - undoneBefore,
            Begun = Begun,
            Finished = finished,
            Unfinished = isUnfinished ? new IterationPlace(engine.Iteration, engine.StepsDone, engine.Progress) : null,
            Rows = staged,
            Fault = engine.Failure is var (iteration, step, entity, exception)
                ? new ModelFault(iteration, step, entity, exception.Message, exception.ToString())
                {
                    Time = engine.Failure.Time,
                }
                : null,
        };
        report = null;
        (workTicks, eventsBefore, undoneBefore) = (0, engine.Events, engine.Undone);
        Begun = Steps = finished = 0;
        return new RoundResult(closed, bytes);
    }

    private void TakeRows()
    {
        for (var table = 0; table < writtenTables.Count; table++)
        {
            rows.AddRows(engine.Iteration, table, engine.Rows[writtenTables[table]]);
        }

        engine.Rows.Clear();
    }
}

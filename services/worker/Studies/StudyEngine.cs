using Holdfast.Results.Studies;
using Holdfast.Scenarios.Studies;
using Holdfast.Worker.Leases;

namespace Holdfast.Worker.Studies;

/// <summary>Runs a study's jobs, each at its own point, and keeps one row of outcomes for each.</summary>
internal sealed class StudyEngine(PointInputs inputs, bool mayBeForged, TimeProvider clock)
    : PointEngine(inputs, mayBeForged, clock)
{
    private readonly StudyPoints points = inputs.Study!;
    private readonly StudyPlan plan = inputs.Study!.Plan;
    private readonly JobTimer timer = new(inputs.Study!, clock);
    private int point = -1;
    private string[] values = [];
    private string? refusal;
    private OutcomeReader reader = null!;

    public override JobsTimed? TakeTimings(Guid run) => timer.Take(run);

    /// <summary>A job under way has its observed values so far in place of rows.</summary>
    public override byte[] SaveRows() => OutcomeReader.Save(reader, base.SaveRows());

    public override void LoadRows(byte[] saved, int job, bool isUnderWay)
    {
        var (rows, samples) = OutcomeReader.Split(saved);
        base.LoadRows(rows, job, isUnderWay);
        if (isUnderWay)
        {
            reader.Restore(samples);
        }
    }

    public override int? Select(int job)
    {
        Job = job;
        if (plan.PointOf(job) != point)
        {
            point = plan.PointOf(job);
            timer.Start(values = points.ValuesAt(point, Batch));
            Load();
        }
        else
        {
            timer.Start(values);
        }

        if (refusal is not null)
        {
            WriteRow(outcomes: null, refusal);
            return null;
        }

        reader.Start();
        return plan.IterationOf(job);
    }

    public override void TakeRows(bool isLast)
    {
        reader.Read(Shard.Rows);
        Shard.Rows.Clear();
        if (isLast)
        {
            timer.Stop();
            WriteRow(reader.Finish(), cause: "");
        }
    }

    public override void FailJob(ModelFault fault) => WriteRow(outcomes: null, $"The model failed: {fault.Cause}");

    private void Load()
    {
        var (loaded, problems) = Scenario.Points!.Load(values);
        refusal = loaded is null ? PointLoader.DescribeRefusal(problems) : null;
        if (loaded is not null)
        {
            Use(loaded);
            reader = new OutcomeReader(plan, loaded.Model);
        }
    }

    /// <param name="outcomes">Null for a job that has none. It then ends here.</param>
    private void WriteRow(double[]? outcomes, string cause)
    {
        var cells = outcomes ?? [.. Enumerable.Repeat(double.NaN, OutcomeReader.CountValues(plan))];
        Rows.Add(Job, table: 0, JobRows.Write([point + 1, plan.IterationOf(Job)], cells, cause), isLast: true);
        if (outcomes is null)
        {
            Rows.EndJob(stateHash: 0);
        }
    }
}

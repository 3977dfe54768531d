using Holdfast.Results;
using Holdfast.Results.Studies;
using Holdfast.Studies.Calibration;
using Holdfast.Studies.Stopping;

namespace Holdfast.Coordinator.Batches;

/// <summary>Reads the outcomes that each kind of sequential run is decided on, and applies its rule.</summary>
internal sealed class BatchRules(IRunStore store, BatchRequested request)
{
    private readonly RunPlan plan = request.Plan;
    private readonly JobBatch? last = request.Committed is [.., var batch] ? batch : null;

    private int Done => last is null ? 0 : last.Start + last.Count;

    public async Task<BatchDecided> StopAtPrecision()
    {
        var rule = plan.Stopping!;
        var values = Done == 0 ? [] : Array.FindAll(await ReadOutcome(folder: ""), double.IsFinite);
        var total = PrecisionRule.ChooseTotal(values, Done, rule.Share, plan.Iterations);
        if (total > Done)
        {
            return new BatchDecided(request.Run, request.Stamp, new JobBatch([0], Done, total - Done));
        }

        var needed = PrecisionRule.EstimateNeeded(values, Done, rule.Share);
        var advice = double.IsFinite(needed) ? $"It needs about {needed:N0}." : "Its mean is 0, or it has no values.";
        return new BatchDecided(request.Run, request.Stamp, Next: null)
        {
            Warning = needed <= Done
                ? null
                : $"{rule.By} did not reach a precision of {100 * rule.Share:G4}% in {Done:N0} iterations. {advice}",
        };
    }

    public async Task<BatchDecided> RaceArms()
    {
        var values = new Dictionary<int, double[]>();
        foreach (var arm in last?.Points ?? [])
        {
            values[arm] = await ReadOutcome(plan.Points[arm]);
        }

        var next = Race.ChooseNext(values, plan.Points.Count, plan.Stopping!, plan.Iterations);
        return new BatchDecided(request.Run, request.Stamp, next);
    }

    /// <summary>Takes the sampler through the committed generations, and stores the points of each.</summary>
    /// <returns>Null after the last.</returns>
    public async Task<JobBatch?> Calibrate(StudyPlan study, AbcSampler sampler)
    {
        var names = study.Observed.Select(each => each.NameInJobs()).ToList();
        while (sampler.Completed < sampler.Generations)
        {
            var batch = sampler.BatchOf(sampler.Completed);
            var points = new BatchPoints(batch.Start + 1, sampler.Propose());
            await store.PutJson(BatchPoints.NameOf(sampler.Completed + 1), points);
            if (sampler.Completed == request.Committed.Count)
            {
                return batch;
            }

            var rows = CommittedOutcomes.Read(store, names, batch.Start + batch.Count, skipped: batch.Start);
            sampler.Add(await rows.Take(batch.Count).Select(row => row.Values).ToListAsync());
        }

        return null;
    }

    /// <returns>By iteration. One that failed, or has no value, is NaN.</returns>
    private async Task<double[]> ReadOutcome(string folder)
    {
        var values = new double[Done];
        Array.Fill(values, double.NaN);
        var rows = CommittedOutcomes.Read(PointStore.Open(store, folder), [plan.Stopping!.By], Done);
        await foreach (var row in rows.TakeWhile(row => row.Run - plan.FirstIteration < Done))
        {
            values[row.Run - plan.FirstIteration] = row.Values[0];
        }

        return values;
    }
}

using Holdfast.Results.Parts;
using Holdfast.Results.Studies;
using Holdfast.Results.Tables;
using Holdfast.Scenarios;
using Holdfast.Studies;
using Holdfast.Studies.Calibration;

namespace Holdfast.Worker.Studies;

/// <summary>A study's one summary job: it turns the table of jobs into the study's files and findings.</summary>
internal static class StudyAnalysis
{
    public static async Task<SealedPart> Run(
        IRunStore store,
        LoadedScenario scenario,
        bool mayBeForged,
        CancellationToken cancel)
    {
        var points = new StudyPoints(scenario);
        var plan = points.Plan;
        var sampler = plan.Method == StudyMethod.Abc ? await Replay(store, plan, scenario.Plan.Seed) : null;
        var tables = new StudyTables(
            plan,
            point => sampler is null ? points.ValuesAt(point) : plan.Ranges.TextsAt(sampler.Places[point]));
        await foreach (var job in CommittedOutcomes.Read(store, plan.Outcomes, scenario.Plan.Iterations))
        {
            cancel.ThrowIfCancellationRequested();
            tables.Add(job);
        }

        var findings = new Findings();
        List<(string Name, CsvOutput Rows)> files = [.. tables.ListFiles()];
        tables.Describe(findings);
        if (sampler is not null)
        {
            files.Add((ResultNames.Posterior, new CalibrationReport(plan, sampler, findings).Write()));
        }
        else if (points.Sampled is { } design)
        {
            files.Add((ResultNames.Sensitivity, new SensitivityReport(plan, design, tables, findings).Write()));
        }
        else
        {
            DesignReport.Write(points, tables, findings);
        }

        return StudyPart.Of(files, findings, mayBeForged);
    }

    private static async Task<AbcSampler> Replay(IRunStore store, StudyPlan plan, long seed)
    {
        var sampler = new AbcSampler(plan, seed);
        var names = plan.Observed.Select(each => each.NameInJobs()).ToList();
        var generation = new List<double[]>();
        await foreach (var job in CommittedOutcomes.Read(store, names, plan.Points))
        {
            generation.Add(job.Values);
            if (generation.Count == sampler.BatchOf(sampler.Completed).Count)
            {
                sampler.Add(generation);
                generation = [];
            }
        }

        return sampler;
    }
}

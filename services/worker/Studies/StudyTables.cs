using Holdfast.Results.Studies;
using Holdfast.Results.Tables;
using Holdfast.Studies.Sensitivity;

namespace Holdfast.Worker.Studies;

/// <summary>Writes the files that every study has, and keeps each point's means for the analysis.</summary>
internal sealed class StudyTables
{
    private readonly StudyPlan plan;
    private readonly Func<int, string[]> valuesAt;
    private readonly CsvOutput points = new();
    private readonly CsvOutput iterations = new();
    private readonly CsvOutput refused = new();

    /// <summary>By outcome, the values of the point whose jobs are coming in.</summary>
    private readonly List<double>[] current;

    private string? firstCause;
    private string? lastCause;
    private int jobsWithout;

    public StudyTables(StudyPlan plan, Func<int, string[]> valuesAt)
    {
        this.plan = plan;
        this.valuesAt = valuesAt;
        current = [.. plan.Outcomes.Select(_ => new List<double>())];
        Means = plan.By.ToDictionary(name => name, _ => new double[plan.Points]);
        Chance = plan.By.ToDictionary(name => name, _ => new ChanceShare(plan.Iterations));
        points.Header([StudyPlan.PointColumn, .. plan.Keys, .. plan.Outcomes]);
        iterations.Header([StudyPlan.PointColumn, "Run", .. plan.Outcomes]);
        refused.Header([StudyPlan.PointColumn, "Run", .. plan.Keys, StudyPlan.CauseColumn]);
    }

    /// <summary>By outcome and then by point. NaN where no iteration has a value.</summary>
    public Dictionary<string, double[]> Means { get; }

    public Dictionary<string, ChanceShare> Chance { get; }

    public void Add(OutcomeRecord job)
    {
        var point = plan.PointOf(job.Run);
        iterations.Numbers([point + 1, plan.IterationOf(job.Run), .. job.Values]);
        iterations.EndRow();
        foreach (var (outcome, value) in job.Values.Index().Where(each => double.IsFinite(each.Item)))
        {
            current[outcome].Add(value);
        }

        if (job.Cause != "")
        {
            AddRefusal(point, job);
        }

        if (job.Run % plan.Iterations == 0)
        {
            EndPoint(point);
        }
    }

    public IEnumerable<(string Name, CsvOutput Rows)> ListFiles() =>
    [
        (ResultNames.Points, points),
        (ResultNames.OfTable("iterations"), iterations),
        .. jobsWithout > 0 ? [(ResultNames.RefusedPoints, refused)] : Array.Empty<(string, CsvOutput)>(),
    ];

    public void Describe(Findings findings)
    {
        if (jobsWithout > 0)
        {
            findings.Warnings.Add(
                $"The model refused or failed {jobsWithout:N0} of the jobs. Their outcomes are empty, and "
                + $"{ResultNames.RefusedPoints} lists them. The first is {firstCause}");
        }
    }

    /// <summary>A point that is refused is listed once, and not for each of its iterations.</summary>
    private void AddRefusal(int point, OutcomeRecord job)
    {
        jobsWithout++;
        firstCause ??= $"point {point + 1}: {job.Cause}";
        if (job.Cause != lastCause)
        {
            refused.Numbers([point + 1, plan.IterationOf(job.Run)]);
            refused.Values([.. valuesAt(point), job.Cause]);
            refused.EndRow();
        }

        lastCause = job.Cause;
    }

    private void EndPoint(int point)
    {
        points.Number(point + 1);
        points.Values(valuesAt(point));
        foreach (var (name, values) in plan.Outcomes.Zip(current))
        {
            var mean = values.Count == 0 ? double.NaN : values.Average();
            points.Number(mean);
            Means.GetValueOrDefault(name)?[point] = mean;
            Chance.GetValueOrDefault(name)?.Add(values);
            values.Clear();
        }

        points.EndRow();
        lastCause = null;
    }
}

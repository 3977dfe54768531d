using Holdfast.Results.Studies;
using Holdfast.Results.Tables;
using Holdfast.Studies;
using Holdfast.Studies.Sensitivity;

namespace Holdfast.Worker.Studies;

/// <summary>Writes <c>sensitivity.csv</c>, and the findings of a sensitivity analysis.</summary>
internal sealed class SensitivityReport(StudyPlan plan, SampledDesign design, StudyTables tables, Findings findings)
{
    private readonly CsvOutput file = new();

    public CsvOutput Write()
    {
        file.Header("Outcome", "Key", "Measure", "Value", "Low", "High");
        foreach (var (outcome, means) in tables.Means)
        {
            var measures = design.Analyse(means, plan.Ranges);
            measures.ForEach(measure => WriteRow(outcome, measure));
            Describe(outcome, means, measures);
        }

        if (plan.Iterations == 1)
        {
            findings.Notes.Add(
                "Each point ran once, with the same random numbers. If the model is stochastic, these measures hold "
                + "only for those: give --iterations 10 to see how much of the variance is chance.");
        }

        var unordered = plan.Ranges.Where(range => range.Choices.Count > 2 && plan.Method == StudyMethod.Lhs);
        findings.Warnings.AddRange(unordered.Select(range =>
            $"PRCC ranks the choices of {range.Key} as they are listed. If they have no order, use --method sobol."));
        DesignReport.AddScatterPlots(plan, point => plan.Ranges.TextsAt(design.PointAt(point)), tables, findings);
        return file;
    }

    private static string[] Format(Measure measure) =>
    [
        Findings.Format(Round(measure.Value)),
        $"{Findings.Format(Round(measure.Low))} to {Findings.Format(Round(measure.High))}",
    ];

    /// <summary>An index is a share of 1, so further decimals say nothing.</summary>
    private static double Round(double figure) => Math.Abs(figure) < 1 ? Math.Round(figure, 3) + 0.0 : figure;

    private void WriteRow(string outcome, Measure measure)
    {
        file.Values([outcome, plan.Keys[measure.Key], measure.Name]);
        file.Numbers([measure.Value, measure.Low, measure.High]);
        file.EndRow();
    }

    private void Describe(string outcome, double[] means, List<Measure> measures)
    {
        if (means.Count(double.IsNaN) is > 0 and var missing)
        {
            findings.Warnings.Add(
                $"{missing:N0} of the points have no value of {outcome}. They are left out of its measures, with the "
                + "points that they are compared with, which can bias them.");
        }

        if (!means.Where(double.IsFinite).Distinct().Skip(1).Any())
        {
            findings.Notes.Add($"{outcome} is the same at every point.");
            return;
        }

        // The most influential key comes first, by the total index where there is one.
        var byKey = measures.GroupBy(measure => measure.Key)
            .Select(own => own.ToList())
            .OrderByDescending(own => Math.Abs(own[plan.Method == StudyMethod.Sobol ? 1 : 0].Value))
            .ToList();
        string[] headings = ["Key", .. byKey[0].SelectMany(measure => (string[])[measure.Name, "95% interval"])];
        var rows = byKey.ConvertAll(own => (string[])[plan.Keys[own[0].Key], .. own.SelectMany(Format)]);
        findings.Tables.Add(new FindingsTable($"Sensitivity of {outcome}", headings, rows));
        findings.Plots.Add(plan.Method == StudyMethod.Morris ? PlotEffects(outcome, byKey) : PlotByKey(outcome, byKey));
        if (tables.Chance[outcome] is { OfIterations: >= 0 } chance)
        {
            findings.Notes.Add(
                $"Chance causes {100 * chance.OfIterations:F0}% of the variance of {outcome} between iterations. "
                + $"Between the points' means, it causes {100 * chance.OfMeans:F0}%.");
        }
    }

    private Plot PlotByKey(string outcome, List<List<Measure>> byKey)
    {
        var count = byKey[0].Count;
        var series = Enumerable.Range(0, count).Select(which => new Series(
            SeriesKind.Intervals,
            byKey[0][which].Name,
            [
                .. from row in byKey.Index()
                   let measure = row.Item[which]
                   let offset = 0.25 * (which - ((count - 1) / 2.0))
                   select (double[])[measure.Value, row.Index + offset, measure.Low, measure.High],
            ]));
        var across = plan.Method == StudyMethod.Lhs ? "Partial rank correlation" : "Share of the variance";
        return new Plot($"Sensitivity of {outcome}", across, "", [.. series])
        {
            Rows = byKey.ConvertAll(own => plan.Keys[own[0].Key]),
        };
    }

    private Plot PlotEffects(string outcome, List<List<Measure>> byKey)
    {
        var points = byKey.ConvertAll(
            own => (double[])[own[0].Value, own[1].Value, own[0].Low, own[0].High, own[1].Low, own[1].High]);
        var series =
            new Series(SeriesKind.Intervals, "Keys", points) { Names = byKey.ConvertAll(own => plan.Keys[own[0].Key]) };
        return new Plot($"Elementary effects on {outcome}", "mu-star", "sigma", [series]);
    }
}

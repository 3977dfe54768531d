using Holdfast.Results.Studies;
using Holdfast.Results.Tables;
using Holdfast.Studies;
using Holdfast.Studies.Calibration;

namespace Holdfast.Worker.Studies;

/// <summary>Writes <c>posterior.csv</c>, and the findings of a calibration.</summary>
internal sealed class CalibrationReport(StudyPlan plan, AbcSampler sampler, Findings findings)
{
    private const int Bins = 25;
    private const int MostPairs = 6;
    private const int MostDots = 1000;

    private static readonly double[] Shares = [0.05, 0.5, 0.95];
    private static readonly string[] ShareHeadings = ["5th percentile", "Median", "95th percentile"];

    private readonly IReadOnlyList<Particle> particles = sampler.Particles;
    private readonly Posterior posterior = new(sampler.Particles);

    public CsvOutput Write()
    {
        var file = new CsvOutput();
        file.Header([.. plan.Keys, "Weight", "Distance"]);
        foreach (var particle in particles)
        {
            file.Values(plan.Ranges.TextsAt(particle.Place));
            file.Numbers([particle.Weight, particle.Distance]);
            file.EndRow();
        }

        if (particles.Count < plan.Size)
        {
            findings.Warnings.Add(
                $"Only {particles.Count:N0} jobs gave a value for everything that was observed, so the posterior has "
                + $"fewer than {plan.Size:N0} particles.");
        }

        if (particles.Count > 0)
        {
            DescribeKeys();
            DescribeFit();
            PlotPairs();
        }

        return file;
    }

    private void DescribeKeys()
    {
        string[] RowOf(KeyRange range, int key) =>
            [range.Key, .. Shares.Select(share => Format(range, posterior.QuantileOf(each => each.Place[key], share)))];
        findings.Tables.Add(new FindingsTable("Posterior", ["Key", .. ShareHeadings], [.. plan.Ranges.Select(RowOf)]));
        findings.Notes.Add(
            $"After {sampler.Generations} generations, the {particles.Count:N0} particles are worth "
            + $"{posterior.EffectiveSize:N0} independent ones.");
        foreach (var (key, range) in plan.Ranges.Index())
        {
            findings.Plots.Add(PlotPosterior(range, key));
            if (posterior.TellsNothingOf(key))
            {
                findings.Warnings.Add($"The data tell nothing of {range.Key}: its posterior is like its prior.");
            }
        }
    }

    private static string Format(KeyRange range, double unit) =>
        range.Kind == RangeKind.Choice ? range.TextAt(unit) : Findings.Format(range.ValueAt(unit));

    private Plot PlotPosterior(KeyRange range, int key)
    {
        var title = $"Posterior of {range.Key}";
        var isDiscrete = range.Kind is RangeKind.Choice or RangeKind.Integers && range.High - range.Low < 100;
        var weights = posterior.HistogramOf(key, isDiscrete ? (int)(range.High - range.Low + 1) : Bins);
        if (range.Kind == RangeKind.Choice)
        {
            var dots = weights.Select((weight, row) => (double[])[weight, row, 0, weight]);
            return new Plot(title, "Probability", "", [new(SeriesKind.Intervals, "Posterior", [.. dots])])
            {
                Rows = range.Choices,
            };
        }

        double EdgeOf(int bin) => isDiscrete ? range.Low + bin - 0.5 : range.ValueAt((double)bin / Bins);
        var bars = weights.Select((weight, bin) => (double[])[EdgeOf(bin), EdgeOf(bin + 1), weight]);
        List<double[]> prior = [[EdgeOf(0), 1.0 / weights.Length], [EdgeOf(weights.Length), 1.0 / weights.Length]];
        List<Series> series = [new(SeriesKind.Bars, "Posterior", [.. bars]), new(SeriesKind.Line, "Prior", prior)];
        return new Plot(title, range.Key, "Probability", series)
        {
            IsLogarithmic = range.Kind == RangeKind.LogUniform,
        };
    }

    private void DescribeFit()
    {
        var fits = plan.Observed
            .Select((observed, place) => new Fit(
                observed,
                Array.ConvertAll(Shares, share => posterior.QuantileOf(each => each.Statistics[place], share))))
            .ToList();
        if (plan.CurveTable is null)
        {
            var rows = fits.ConvertAll(fit =>
                (string[])[fit.Observed.Column, .. fit.Range.Prepend(fit.Observed.Value).Select(Findings.Format)]);
            findings.Tables.Add(new FindingsTable("Fit", ["Outcome", "Observed", .. ShareHeadings], rows));
        }
        else
        {
            findings.Plots.InsertRange(0, fits.GroupBy(fit => fit.Observed.Column).Select(PlotCurve));
        }

        var missed = fits.Count(fit => fit.Observed.Value < fit.Range[0] || fit.Observed.Value > fit.Range[2]);
        if (missed > fits.Count / 3.0)
        {
            findings.Warnings.Add(
                $"The fit misses {100.0 * missed / fits.Count:F0}% of the observed values. Widen the ranges, or raise "
                + "the budget. The model may also be unable to give these data.");
        }
    }

    private Plot PlotCurve(IGrouping<string, Fit> curve)
    {
        Series SeriesOf(SeriesKind kind, string label, Func<Fit, double[]> heights) =>
            new(kind, label, [.. curve.Select(fit => (double[])[fit.Observed.Step!.Value, .. heights(fit)])]);
        return new Plot(
            $"Fitted {curve.Key}",
            plan.Axis!,
            curve.Key,
            [
                SeriesOf(SeriesKind.Band, "90% of the particles", fit => [fit.Range[0], fit.Range[2]]),
                SeriesOf(SeriesKind.Line, "Median", fit => [fit.Range[1]]),
                SeriesOf(SeriesKind.Dots, "Observed", fit => [fit.Observed.Value]),
            ]);
    }

    /// <summary>These show keys that the data fix only together.</summary>
    private void PlotPairs()
    {
        var numeric = plan.Ranges.Index().Where(each => each.Item.Kind != RangeKind.Choice).ToList();
        var plots =
            from across in numeric
            from up in numeric
            where across.Index < up.Index
            let dots = particles.Take(MostDots).Select(each =>
                (double[])[across.Item.ValueAt(each.Place[across.Index]), up.Item.ValueAt(each.Place[up.Index])])
            select new Plot("Particles", across.Item.Key, up.Item.Key, [new(SeriesKind.Dots, "Particles", [.. dots])])
            {
                IsLogarithmic = across.Item.Kind == RangeKind.LogUniform,
            };
        findings.Plots.AddRange(plots.Take(MostPairs));
    }

    /// <param name="Range">The particles' percentiles.</param>
    private sealed record Fit(ObservedValue Observed, double[] Range);
}

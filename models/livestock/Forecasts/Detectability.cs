using System.Collections.Concurrent;
using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Forecasts;

/// <summary>How likely a farm's record is, given its course and no forward trace.</summary>
/// <param name="Missed">The chance that it is not detected before its day, or not at all if it has none.</param>
/// <param name="Found">The chance that it is then detected on its day, or 1.</param>
internal readonly record struct RecordOdds(double Missed, double Found)
{
    public double Likelihood => Missed * Found;
}

/// <summary>The likelihood that an infected farm was detected when the history says, or was never detected.</summary>
internal sealed class Detectability(LivestockModel model, ControlTimeline timeline)
{
    /// <summary>
    /// A day's chance of being found by an exam that is not followed here: after a back trace, or after a contact
    /// other than the one that infected it.
    /// </summary>
    private const double OtherExams = 0.005;

    /// <summary>With no exams, so that a chain can start from a past that is impossible, and leave it.</summary>
    private const double Floor = 1e-10;

    private readonly bool hasExams = model.Policies.SelectMany(policy => policy.Types)
        .Any(type => type.Tracing.WhenIdentified.Any(response => response.ExamMultiplier is not null));

    private readonly ConcurrentDictionary<(Distribution, Distribution?), Lag> lags = new();

    public RecordOdds OddsOf(int unit, in Course course)
    {
        var detected = timeline.DetectionOf(unit);
        var missed = 1.0;
        for (var day = Math.Max(1, course.Start); day <= LastDayMissed(unit); day++)
        {
            missed *= 1 - ChanceOn(day, unit, course);
        }

        var found = detected == ControlTimeline.Never ? 1 : ChanceOn(detected, unit, course);
        return new RecordOdds(Math.Max(missed, Floor), Math.Max(found, Floor));
    }

    /// <summary>
    /// The likelihood for a farm that was infected by a source, whose detection may have had it traced.
    /// </summary>
    public double LikelihoodVia(int source, Route route, Infected farm)
    {
        var start = timeline.DetectionOf(source);
        var kind = (TraceKind)route.InAdsm();
        var isInPeriod = start >= farm.Day && start - farm.Day <= model.Parameters.TracePeriodDays;
        if (route is Route.Airborne or Route.Local || !isInPeriod)
        {
            return farm.Odds.Likelihood;
        }

        var types = timeline.PolicyOn(start).Types;
        var tracing = types[model.Landscape.Types[source]].Tracing;
        var success = kind == TraceKind.DirectForward ? tracing.DirectSuccess : tracing.IndirectSuccess;
        return tracing.Starts.Contains(kind)
            ? LikelihoodIfTraced(farm, types[model.Landscape.Types[farm.Unit]], kind, (start, success, tracing.Delay))
            : farm.Odds.Likelihood;
    }

    private int LastDayMissed(int unit) =>
        Math.Min(timeline.DetectionOf(unit) - 1, Math.Min(timeline.Until, timeline.CullOf(unit)));

    private double ChanceOn(int day, int unit, in Course course)
    {
        var other = hasExams && day > timeline.FirstDetection ? OtherExams : 0;
        var type = model.Landscape.Types[unit];
        var charts = timeline.PolicyOn(day).Types[type].Detection;
        if (day < course.Clinical || day >= course.Immune || charts is null)
        {
            return other;
        }

        var vigilance = timeline.EffectAt(timeline.LevelOf(unit, day), type, day)?.DetectionMultiplier
            ?? charts.Reporting.At(timeline.DaysSinceDetection(day));
        return 1 - ((1 - other) * (1 - Math.Min(1, charts.Signs.At(day - course.Clinical) * vigilance)));
    }

    private double LikelihoodIfTraced(
        Infected farm,
        ProductionType type,
        TraceKind kind,
        (int Day, double Success, Distribution Delay) trace)
    {
        var response = type.Tracing.WhenIdentified[(int)kind];
        var visit = lags.GetOrAdd((trace.Delay, null), key => new Lag(key.Item1, key.Item2));
        var result = lags.GetOrAdd((trace.Delay, type.Test?.Delay), key => new Lag(key.Item1, key.Item2));
        var detected = timeline.DetectionOf(farm.Unit);
        var visitDay = Math.Min(detected, trace.Day + visit.Median);
        var bySigns = response.ExamMultiplier is { } multiplier && farm.Course.StateOn(visitDay) == UnitState.Clinical
            ? Math.Min(1, multiplier * (type.Detection?.Signs.At(visitDay - farm.Course.Clinical) ?? 0))
            : 0;
        var byTest = response.TestIfNoSigns && type.Detection is not null ? (1 - bySigns) * type.Test!.Sensitivity : 0;
        double FoundBy(int day) =>
            (bySigns * visit.ChanceBy(day - trace.Day)) + (byTest * result.ChanceBy(day - trace.Day));

        var (missed, found) = farm.Odds;
        var before = FoundBy(LastDayMissed(farm.Unit));
        if (detected != ControlTimeline.Never)
        {
            var onItsDay = trace.Success * (FoundBy(detected) - before);
            return missed * (((1 - (trace.Success * before)) * found) + (onItsDay * (1 - found)));
        }

        // It would have been destroyed by now, if the trace had reached it while there was room.
        var wasSpared = response.Destroy && timeline.CullOf(farm.Unit) == ControlTimeline.Never;
        var destroyed = wasSpared ? visit.ChanceBy(timeline.LastDayWithRoom - 1 - trace.Day) : 0;
        return missed * (1 - (trace.Success * Math.Max(before, destroyed)));
    }

    /// <summary>The distribution of a delay in whole days, or of the sum of two.</summary>
    private sealed class Lag
    {
        private const int Strata = 50;

        private readonly int[] sorted;

        public Lag(Distribution first, Distribution? second)
        {
            static int[] Days(Distribution delay) =>
            [
                .. Enumerable.Range(0, Strata).Select(each => Chance.WholeDays(delay.Quantile((each + 0.5) / Strata))),
            ];

            var added = second is null ? [0] : Days(second);
            sorted = [.. Days(first).SelectMany(_ => added, (one, other) => 2 * (one + other)).Order()];
        }

        public int Median => sorted[sorted.Length / 2] / 2;

        /// <summary>The days are kept doubled, so that a search for an odd number ends just after a day.</summary>
        public double ChanceBy(int days) =>
            days < 0 ? 0 : (double)~Array.BinarySearch(sorted, (2 * days) + 1) / sorted.Length;
    }
}

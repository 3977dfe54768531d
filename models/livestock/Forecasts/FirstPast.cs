using Holdfast.Livestock.Draws;

namespace Holdfast.Livestock.Forecasts;

/// <summary>Makes a past for a chain to start from: each case shows signs shortly before its detection.</summary>
internal static class FirstPast
{
    private const int Tries = 30;
    private const int MostDaysOfSigns = 4;

    public static List<PastInfection> Draw(Evidence evidence, ref Chance chance)
    {
        var indexCases = ChooseIndexCases(evidence, ref chance);
        var past = new List<PastInfection>();
        foreach (var unit in indexCases.Union(evidence.Cases))
        {
            past.Add(DrawInfection(evidence, unit, indexCases.Contains(unit), ref chance));
        }

        return past;
    }

    /// <summary>The earliest cases that the prior allows, and then the farms nearest to the first case.</summary>
    private static List<int> ChooseIndexCases(Evidence evidence, ref Chance chance)
    {
        var places = evidence.Model.Landscape.Places;
        var timeline = evidence.Timeline;
        var first = evidence.Cases.Length == 0
            ? evidence.Prior.Farms.Pick(chance.Uniform())!.Value
            : evidence.Cases.MinBy(timeline.DetectionOf);
        var ranked = new List<(int Day, double Km, int Unit)>();
        foreach (var unit in evidence.Prior.Farms.All)
        {
            // Chains should start apart, so that their agreement means something.
            var day = timeline.DetectionOf(unit) + (evidence.IsCase(unit) ? chance.Pick(MostDaysOfSigns) : 0);
            ranked.Add((day, (places[unit] - places[first]).Length, unit));
        }

        return [.. ranked.Order().Take(evidence.Prior.Count).Select(each => each.Unit)];
    }

    private static PastInfection DrawInfection(Evidence evidence, int unit, bool isIndex, ref Chance chance)
    {
        var best = default(PastInfection);
        var likeliest = -1.0;
        for (var tried = 0; tried < Tries; tried++)
        {
            var course = evidence.Prior.DrawCourse(unit, isIndex, day: isIndex ? 0 : 1, ref chance);
            if (evidence.IsCase(unit) && (!isIndex || evidence.Prior.IsDayFree))
            {
                var days = evidence.Timeline.DetectionOf(unit) - chance.Pick(MostDaysOfSigns) - course.Clinical;
                course = evidence.Allows(new(unit, course.Shifted(days), isIndex)) ? course.Shifted(days) : course;
            }

            if (evidence.Detection.OddsOf(unit, course).Likelihood is var likelihood && likelihood > likeliest)
            {
                best = new PastInfection(unit, course, isIndex);
                likeliest = likelihood;
            }
        }

        return best;
    }
}

using Holdfast.Livestock.Input;

namespace Holdfast.Livestock.Forecasts;

/// <summary>Why the model finds a past next to impossible.</summary>
/// <param name="Unit">The farm that it is about, if it is about one.</param>
internal readonly record struct Implausibility(Implausibility.Kinds Kind, int? Unit)
{
    /// <summary>Were every farm so little exposed, this would be the chance of any such infection.</summary>
    private const double LeastChanceOfInfection = 1e-3;
    private const double LeastChanceOfARecord = 1e-8;

    /// <summary>
    /// Half the Poisson deviance. It bounds the chance of so many infections, or so few, by one in a million.
    /// </summary>
    private const double LargestDeviance = 14;

    public enum Kinds
    {
        NoSource,
        NotDetectable,
        NotMissable,
        TooMany,
        TooFew,
        TooFar,
    }

    /// <returns>Null if the past is plausible.</returns>
    public static Implausibility? Find(Past past, Evidence evidence)
    {
        var farmDays = (double)evidence.Model.EntityCount * evidence.Timeline.Until;
        foreach (var farm in past.Farms.OrderByDescending(farm => farm.IsCase).ThenBy(farm => farm.Unit))
        {
            var likelihood = farm.IsIndex ? farm.Odds.Likelihood : farm.Pressure.WithRecord / farm.Pressure.Hazard;
            if (!farm.IsIndex && farm.Pressure.Hazard * farmDays < LeastChanceOfInfection)
            {
                return new(Kinds.NoSource, farm.Unit);
            }

            if (likelihood < LeastChanceOfARecord)
            {
                return new(farm.Odds.Found < farm.Odds.Missed ? Kinds.NotDetectable : Kinds.NotMissable, farm.Unit);
            }
        }

        // The hazard of a farm's own day counts only as far as it can infect it once.
        var caused = past.Farms.FindAll(farm => !farm.IsIndex);
        var expected = Math.Max(0, past.Escaped) + caused.Sum(farm => 1 - PortableMath.Exp(-farm.Pressure.Hazard));
        if (IsFarFrom(caused.Count, expected))
        {
            return new(caused.Count > expected ? Kinds.TooMany : Kinds.TooFew, null);
        }

        return HasTooManyAtLowHazards(caused, evidence.Model.EntityCount) ? new(Kinds.TooFar, null) : null;
    }

    public void Report(LivestockModel model, Problems problems)
    {
        var history = model.Scenario.History;
        var known = Unit is { } unit ? history.Find(unit) : null;
        var farm = Unit is null ? "" : $"the farm {Names.Quote(model.Units[Unit.Value].Id)}";
        var (cause, cure) = Kind switch
        {
            Kinds.NoSource => (
                $"no route of spread can have reached {farm} in time",
                "Check its place and dates, and start-date. Widen the spread, or allow more initial-infections."),
            Kinds.NotDetectable => (
                $"{farm} cannot have been detected on day {known?.Detected}",
                "Check the date, and its type's detection. If the outbreak began sooner, make start-date earlier."),
            Kinds.NotMissable => (
                $"{farm} cannot have stayed undetected for so long",
                "Check the list of cases, the farms that start infected, and their detection."),
            Kinds.TooMany => (
                "it has far more cases than the spread gives in that time",
                "Raise the spread, as 'holdfast calibrate' would, or make start-date earlier."),
            Kinds.TooFar => (
                "too many of its cases are far from any farm that could have infected them",
                "Check their places and dates. Widen the spread, or allow more initial-infections."),
            _ => (
                "it has far fewer cases than the spread gives in that time",
                "Lower the spread, as 'holdfast calibrate' would, or check that the list is whole."),
        };
        problems.Error(
            known?.Place ?? history.Place,
            $"The model finds this history next to impossible, so there is no forecast: {cause}.",
            cure);
    }

    private static bool IsFarFrom(int count, double expected) =>
        expected - count + (count == 0 ? 0 : count * PortableMath.Log(count / expected)) > LargestDeviance;

    /// <summary>
    /// The total can be right while the places are wrong. Up to day d, at most h × farms × d infections are expected
    /// at hazards of h or less.
    /// </summary>
    private static bool HasTooManyAtLowHazards(List<Infected> caused, double farms)
    {
        var byHazard = caused.OrderBy(farm => farm.Pressure.Hazard).ToList();
        foreach (var day in caused.Select(farm => farm.Day).Distinct())
        {
            var count = 0;
            foreach (var farm in byHazard.Where(farm => farm.Day <= day))
            {
                count++;
                var most = farm.Pressure.Hazard * farms * Math.Max(1, day);
                if (count > most && IsFarFrom(count, most))
                {
                    return true;
                }
            }
        }

        return false;
    }
}

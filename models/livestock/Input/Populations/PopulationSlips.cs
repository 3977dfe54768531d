using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Warns of what a population may legally hold, but is unlikely to mean.</summary>
internal static class PopulationSlips
{
    private const int MostSampled = 1_000;
    private const int FewestToCompare = 3;

    /// <summary>A stray is this many degrees from the middle, and this many times as far as a typical unit.</summary>
    private const double StrayDistance = 10;

    public static void Report(PopulationFile file, Problems problems)
    {
        var stride = (file.Units.Count / MostSampled) + 1;
        var sample = file.Units.Where((_, index) => index % stride == 0).ToList();
        var latitude = Median(sample.Select(unit => unit.Latitude));
        var longitude = Median(sample.Select(unit => unit.Longitude));
        if (IsBarren(latitude, longitude) && !IsBarren(longitude, latitude))
        {
            problems.Warn(
                file.Place,
                $"The units lie around latitude {latitude:0.#}, longitude {longitude:0.#}, in ice or open sea.",
                "Check whether the latitude and the longitude are swapped.");
        }
        else if (sample.Count >= FewestToCompare)
        {
            ReportStrays(file, sample, (latitude, longitude), problems);
        }
    }

    /// <summary>
    /// The poles and the west of the Indian Ocean, where swapping puts eastern America and northern Europe. Most
    /// other swaps make a latitude beyond 90, which is an error.
    /// </summary>
    private static bool IsBarren(double latitude, double longitude) =>
        latitude is < -57 or > 72 || (latitude is > -11 and < 12 && longitude is > 51 and < 72);

    private static void ReportStrays(
        PopulationFile file,
        List<Unit> sample,
        (double Latitude, double Longitude) middle,
        Problems problems)
    {
        double Distance(double latitude, double longitude)
        {
            var east = Math.Abs(longitude - middle.Longitude) % 360;
            return Math.Max(Math.Abs(latitude - middle.Latitude), Math.Min(east, 360 - east));
        }

        var reach = StrayDistance * Math.Max(1, Median(sample.Select(unit => Distance(unit.Latitude, unit.Longitude))));
        var strays = file.Units.Where(unit => Distance(unit.Latitude, unit.Longitude) > reach);
        foreach (var kind in strays.GroupBy(unit => Distance(unit.Longitude, unit.Latitude) <= reach))
        {
            var first = kind.First();
            var count = kind.Count();
            problems.Warn(
                file.Place,
                $"The unit {Names.Quote(first.Id)}, at latitude {first.Latitude}, longitude {first.Longitude}, is far "
                    + $"from the rest{(count > 1 ? $", and so are {count - 1:N0} more" : "")}.",
                kind.Key
                    ? "Check whether the latitude and the longitude are swapped."
                    : "Check for a lost minus sign, or for 0 in place of an unknown location.");
        }
    }

    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }
}

using Holdfast.Livestock.Input.Effects;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input;

/// <summary>Warns of a distance far beyond the population's extent, as one in metres would be.</summary>
internal static class LongDistances
{
    /// <summary>A few farms that lie close together make a fair trial of any real radius.</summary>
    private const double LongestUsualKm = 100;
    private const double ExtentsAllowed = 2;
    private const double KmInADegree = 111.3;

    public static void Report(ScenarioKey root, Population population, Problems problems)
    {
        var extentKm = new Lazy<double>(() => ExtentKm(population.Units));
        foreach (var (key, value) in root.Setting!.ListValues(root.Name).Where(each => IsDistance(each.Key)))
        {
            if (Numbers.Parse(value.Text) is > LongestUsualKm and var km && km > ExtentsAllowed * extentKm.Value)
            {
                problems.Warn(
                    value.Place,
                    $"{key} is {value.Text} km, and all farms lie within {Math.Ceiling(extentKm.Value)} km.",
                    "If it is in metres, divide it by 1000.");
            }
        }
    }

    private static bool IsDistance(string key) => key.Split('.') is
        [.., "radius" or "inner-radius" or "destruction-ring-radius" or "max-distance" or "distance"]
        or [.., "distance", _, "mean" or "mode" or "min"];

    /// <summary>The diagonal of the box around the farms, where the box is widest.</summary>
    private static double ExtentKm(Unit[] units)
    {
        var south = units.Min(unit => unit.Latitude);
        var north = units.Max(unit => unit.Latitude);
        var degreesEast = units.Max(unit => unit.Longitude) - units.Min(unit => unit.Longitude);
        var east = degreesEast * PortableMath.Cos(double.DegreesToRadians(Math.Clamp(0, south, north)));
        return KmInADegree * Math.Sqrt((east * east) + ((north - south) * (north - south)));
    }
}

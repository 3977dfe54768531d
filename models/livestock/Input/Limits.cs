namespace Holdfast.Livestock.Input;

/// <summary>The bounds on a scenario. The manual lists them, so change the two together.</summary>
internal static class Limits
{
    public const int MostUnits = 10_000_000;
    public const int MostTypes = 250;
    public const int MostZones = 32;
    public const int MostAnimalsInUnit = 1_000_000_000;
    public const int LongestName = 200;
    public const int MostPoints = 10_000;

    /// <summary>Of each kind: vaccination rings, start rules and stop rules.</summary>
    public const int MostRules = 1_000;

    public const double MostContactsPerDay = 1_000;
    public const double LargestMultiplier = 1_000;
    public const double MostUnitsPerDay = 1e9;
    public const double LargestCost = 1e12;

    /// <summary>Half way round the Earth.</summary>
    public const double LongestKm = 20_000;
}

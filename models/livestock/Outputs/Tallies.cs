using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Outputs;

/// <summary>Numbers the counters through which tiles add to the outputs. Most come in pairs: units, then animals.</summary>
internal static class Tallies
{
    /// <summary>Infected animals, each weighted by its unit's prevalence, in units of 1 / <see cref="PrevalenceScale"/>.</summary>
    public const int Prevalence = 0;
    public const double PrevalenceScale = 1e7;

    private const int States = 7;
    private const int Routes = 3;
    private const int PairsForAType = States + Routes + 2;

    public static int Count(int types) => Pair(types, 0);

    /// <summary>The change since yesterday.</summary>
    public static int InState(int type, UnitState state) => Pair(type, (int)state);

    /// <summary>Of yesterday, whose exposures are resolved in today's step.</summary>
    public static int Infections(int type, Route route) => Pair(type, States + (int)route);

    /// <summary>Those with no delay.</summary>
    public static int AirborneExposures(int type) => Pair(type, States + Routes);

    /// <summary>Those with no delay. It counts units only.</summary>
    public static int AdequateAirborne(int type) => Pair(type, States + Routes + 1);

    public static void TallyPair(this TileStep step, int pair, long units, long animals)
    {
        step.Tally(pair, units);
        step.Tally(pair + 1, animals);
    }

    private static int Pair(int type, int pair) => 1 + (2 * ((type * PairsForAType) + pair));
}

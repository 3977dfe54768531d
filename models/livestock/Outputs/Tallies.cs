using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Outputs;

/// <summary>
/// Numbers the counters through which tiles add to the outputs. Most come in pairs: units, then animals.
/// </summary>
internal static class Tallies
{
    /// <summary>Infected animals, in the low and the high bits of a sum that can outgrow one counter.</summary>
    private const int PrevalenceLow = 0;
    private const int PrevalenceHigh = 1;
    private const int LowBits = 32;

    /// <summary>Counters are whole numbers, so a prevalence is counted in this many parts.</summary>
    private const double PrevalenceScale = 1e7;

    private const int States = 7;
    private const int Routes = (int)Route.Airborne + 1;
    private const int PairsForAType = States + (3 * Routes);

    public static int Count(int types) => Pair(types, 0);

    /// <summary>The change since yesterday.</summary>
    public static int InState(int type, UnitState state) => Pair(type, (int)state);

    /// <summary>Of yesterday, whose exposures are resolved in today's step.</summary>
    public static int Infections(int type, Route route) => Pair(type, States + (int)route.InAdsm());

    /// <summary>Those with no delay.</summary>
    public static int Exposures(int type, Route route) => Pair(type, States + Routes + (int)route);

    /// <summary>Those with no delay. It counts units only.</summary>
    public static int AdequateExposures(int type, Route route) => Pair(type, States + (2 * Routes) + (int)route);

    /// <summary>Tells the world of a contact. One that arrives today is counted here, which spares the world.</summary>
    public static void ReportContact(this TileStep step, Landscape landscape, Contact contact)
    {
        step.Broadcast(contact);
        if (contact.ArrivalDay <= step.Number)
        {
            var type = landscape.Types[contact.Recipient];
            step.TallyPair(Exposures(type, (Route)contact.Kind), units: 1, landscape.Sizes[contact.Recipient]);
            step.Tally(AdequateExposures(type, (Route)contact.Kind), contact.IsAdequate ? 1 : 0);
        }
    }

    public static void TallyPair(this TileStep step, int pair, long units, long animals)
    {
        step.Tally(pair, units);
        step.Tally(pair + 1, animals);
    }

    public static void TallyPrevalence(this TileStep step, double prevalence, int animals)
    {
        var parts = (long)((prevalence * PrevalenceScale) + 0.5) * animals;
        step.Tally(PrevalenceLow, parts & ((1L << LowBits) - 1));
        step.Tally(PrevalenceHigh, parts >> LowBits);
    }

    /// <param name="animals">Those in all the infected units.</param>
    public static double AveragePrevalence(ReadOnlySpan<long> tallies, double animals)
    {
        var parts = ((Int128)tallies[PrevalenceHigh] << LowBits) + tallies[PrevalenceLow];
        return animals == 0 ? 0 : (double)parts / (animals * PrevalenceScale);
    }

    private static int Pair(int type, int pair) => PrevalenceHigh + 1 + (2 * ((type * PairsForAType) + pair));
}

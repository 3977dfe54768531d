using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Disease;

/// <summary>
/// One infection, as the first day of each of its stages. So a unit's state is a function of the day, and nobody has
/// to count it down. The default is a course that ended before day 1.
/// </summary>
internal readonly record struct Course(int Start, int Subclinical, int Clinical, int Immune, int End)
{
    /// <summary>Whether the unit is infected on any day of the run. One that starts immune has a course too.</summary>
    public bool TakesHold => Immune > Math.Max(Start, 1);

    public static Course Draw(DiseasePeriods disease, int start, ref Chance chance)
    {
        Span<int> periods = stackalloc int[4];
        DrawPeriods(disease, periods, ref chance);
        return From(start, periods);
    }

    /// <summary>The course of a unit that starts the run latent, subclinical, clinical or naturally immune.</summary>
    public static Course DrawInitial(DiseasePeriods disease, in Unit unit, ref Chance chance)
    {
        Span<int> periods = stackalloc int[4];
        DrawPeriods(disease, periods, ref chance);
        var stage = unit.State - UnitState.Latent;
        var daysIn = Chance.WholeDays(unit.DaysIn);
        var daysLeft = Chance.WholeDays(unit.DaysLeft);
        periods[stage] = daysIn > 0 && daysLeft > 0 ? daysIn + daysLeft : Math.Max(periods[stage], daysIn + daysLeft);

        var daysSpent = daysLeft > 0 ? periods[stage] - daysLeft : daysIn;
        foreach (var earlier in periods[..stage])
        {
            daysSpent += earlier;
        }

        return From(1 - daysSpent, periods);
    }

    /// <summary>The same periods, so many days later.</summary>
    public Course Shifted(int days) =>
        new(Start + days, Subclinical + days, Clinical + days, Immune + days, End + days);

    public UnitState StateOn(int day)
    {
        if (day < Start || day >= End)
        {
            return UnitState.Susceptible;
        }

        if (day < Clinical)
        {
            return day < Subclinical ? UnitState.Latent : UnitState.Subclinical;
        }

        return day < Immune ? UnitState.Clinical : UnitState.NaturallyImmune;
    }

    public double PrevalenceOn(int day, Chart? chart) => chart?.AtFraction((day - Start + 0.5) / (Immune - Start)) ?? 1;

    private static void DrawPeriods(DiseasePeriods disease, Span<int> periods, ref Chance chance)
    {
        periods[0] = chance.Days(disease.Latent);
        periods[1] = chance.Days(disease.Subclinical);
        periods[2] = chance.Days(disease.Clinical);
        periods[3] = chance.Days(disease.Immune);
    }

    private static Course From(int start, ReadOnlySpan<int> periods)
    {
        var clinical = start + periods[0] + periods[1];
        var immune = clinical + periods[2];
        return new Course(start, start + periods[0], clinical, immune, immune + periods[3]);
    }
}

using Holdfast.Livestock.Disease;

namespace Holdfast.Livestock.Forecasts;

/// <summary>An infected farm in a chain's present past.</summary>
internal sealed class Infected(PastInfection infection, Evidence evidence)
{
    /// <summary>
    /// A hazard from nowhere, so that a chain can start from a past that is impossible, and leave it.
    /// </summary>
    private const double StrayHazard = 1e-13;

    private readonly Course course = infection.Course;

    public PastInfection Infection => infection;

    public int Unit { get; } = infection.Unit;

    public ref readonly Course Course => ref course;

    public bool IsIndex { get; } = infection.IsIndex;

    public bool IsCase { get; } = evidence.IsCase(infection.Unit);

    /// <summary>That of its exposure.</summary>
    public int Day { get; } = infection.Course.Start - 1;

    /// <summary>The last day on which anything that it sent can arrive.</summary>
    public int LastArrival { get; } = Math.Min(
        evidence.Timeline.Until,
        evidence.Hazards.LongestDelay
            + Math.Min(infection.Course.Immune - 1, evidence.Timeline.CullOf(infection.Unit)));

    public RecordOdds Odds { get; } = evidence.Detection.OddsOf(infection.Unit, infection.Course);

    /// <summary>It is surveyed only when needed, since most proposals are refused sooner.</summary>
    public Reach Reach => field ??= evidence.ReachOf(Unit);

    /// <summary>What all the other farms bring it on its day.</summary>
    public Pressure Pressure { get; set; }

    /// <summary>
    /// The chance that it is infected on its day and has its record, if it was susceptible until then.
    /// </summary>
    public double LikelihoodUnder(Pressure pressure)
    {
        if (IsIndex)
        {
            return evidence.Prior.Farms.ChanceOf(Unit) * Odds.Likelihood;
        }

        var hazard = Math.Max(0, pressure.Hazard);
        var perHazard = hazard < 0.01 ? 1 - (hazard / 2) : (1 - PortableMath.Exp(-hazard)) / hazard;
        return (perHazard * Math.Max(0, pressure.WithRecord)) + (StrayHazard * Odds.Likelihood);
    }
}

/// <param name="Hazard">Of infection on one day.</param>
/// <param name="WithRecord">
/// The same, with each source's part multiplied by the likelihood of the farm's record.
/// </param>
internal readonly record struct Pressure(double Hazard, double WithRecord)
{
    public static Pressure operator +(Pressure a, Pressure b) => new(a.Hazard + b.Hazard, a.WithRecord + b.WithRecord);

    public static Pressure operator -(Pressure a, Pressure b) => new(a.Hazard - b.Hazard, a.WithRecord - b.WithRecord);
}

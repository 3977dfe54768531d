using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>Airborne spread from one production type to another, with its values brought into range.</summary>
internal sealed class AirborneRule
{
    /// <summary>Exponential decay is cut off where the probability falls to this.</summary>
    private const double SmallestProbability = 2.5e-7;
    private const double SectorToleranceDegrees = 0.01;

    private readonly double probabilityAt1Km;
    private readonly double? logOfProbability;
    private readonly double maxDistance;
    private readonly double sectorStart;
    private readonly double sectorEnd;

    private AirborneRule(AirborneSpread spread, AirborneDecay decay)
    {
        Recipient = spread.Recipient;
        Delay = spread.Delay;
        FixedDelayDays = Delay is FixedValue constant ? Chance.WholeDays(constant.Value) : null;
        probabilityAt1Km = Math.Clamp(spread.ProbabilityAt1Km, 0, 1);
        maxDistance = decay == AirborneDecay.Linear ? spread.MaxDistanceKm : ExponentialRange(probabilityAt1Km);
        if (maxDistance <= 1)
        {
            probabilityAt1Km = 0;
            maxDistance = 2;
        }

        sectorStart = Wrap(spread.SectorStartDegrees);
        var end = Wrap(spread.SectorEndDegrees);
        sectorEnd = end == 0 && spread.SectorEndDegrees > 0 ? 360 : end;
        if (sectorStart == 0 && sectorEnd == 0)
        {
            probabilityAt1Km = 0;
        }

        if (decay == AirborneDecay.Exponential && probabilityAt1Km > 0)
        {
            logOfProbability = PortableMath.Log(probabilityAt1Km);
        }
    }

    public int Recipient { get; }

    public Distribution Delay { get; }

    /// <summary>Null if the delay is random.</summary>
    public int? FixedDelayDays { get; }

    public bool IsAllRound => sectorStart == 0 && sectorEnd == 360;

    /// <summary>The source type's longest range over all its rules. Every unit within it counts as exposed.</summary>
    public double ReachKm { get; private set; }

    public static AirborneRule[] From(int source, LivestockParameters parameters)
    {
        var spreads = parameters.Airborne.Where(spread => spread.Source == source).OrderBy(spread => spread.Recipient);
        var rules = spreads.Select(spread => new AirborneRule(spread, parameters.AirborneDecay)).ToArray();
        Array.ForEach(rules, rule => rule.ReachKm = rules.Max(other => other.maxDistance));
        return rules;
    }

    /// <summary>Never rises with distance. It is negative beyond the rule's own range.</summary>
    public double ProbabilityAt(double distance) => logOfProbability is { } logarithm
        ? PortableMath.Exp(logarithm * distance)
        : probabilityAt1Km * (maxDistance - distance) / (maxDistance - 1);

    public bool IsDownwind(Point source, Point recipient)
    {
        if (IsAllRound)
        {
            return true;
        }

        var bearing = (recipient - source).Bearing;
        var isAfterStart = bearing >= sectorStart - SectorToleranceDegrees;
        var isBeforeEnd = bearing < sectorEnd + SectorToleranceDegrees;
        return sectorStart <= sectorEnd ? isAfterStart && isBeforeEnd : isAfterStart || isBeforeEnd;
    }

    private static double ExponentialRange(double probability) =>
        probability is 0 or 1 ? 0 : PortableMath.Log(SmallestProbability) / PortableMath.Log(probability);

    private static double Wrap(double degrees) => degrees % 360 < 0 ? (degrees % 360) + 360 : degrees % 360;
}

namespace Holdfast.Profiler.Forecasts;

/// <summary>
/// A moving average of the logarithm of a cost, which allows for growth as a power of the iteration's age and for a
/// steady drift.
/// </summary>
internal sealed class Smoother(AgeGrowth ageGrowth, double first)
{
    /// <summary>It never lags by more than a factor of two, however great a jump.</summary>
    public const double GreatestLag = 0.7;

    private const double WeightOfLatest = 0.5;
    private const double WeightOfLatestInDrift = 0.05;

    /// <summary>A greater rise is taken for a pause of the machine, until a second round bears it out.</summary>
    private const double GreatestLoneRise = 0.2;
    private const double GreatestPower = 1.5;
    private const double MemoryOfPower = 0.3;

    /// <summary>A round that adds less to the age shows mostly noise, and is no evidence of the power.</summary>
    private const double LeastAgeGrowth = 0.15;

    private double last = first;
    private double drift;
    private double products;
    private double squares;
    private bool wasHigh;

    public double Level { get; private set; } = first;

    private double Power => Math.Clamp(products / (squares + (LeastAgeGrowth * LeastAgeGrowth)), 0, GreatestPower);

    public double Ahead(int distance) => Level + (Power * ageGrowth.Ahead(distance)) + (distance * drift);

    public void Add(double latest)
    {
        var expected = Level + (Power * ageGrowth.Latest) + drift;
        var miss = latest - expected;
        if (ageGrowth.Latest > LeastAgeGrowth)
        {
            // Earlier rounds lie too far back to be averaged in.
            Level = latest;
        }
        else
        {
            var believed = wasHigh ? miss : Math.Min(miss, GreatestLoneRise);
            Level = Math.Clamp(expected + (WeightOfLatest * believed), latest - GreatestLag, latest + GreatestLag);
            drift += WeightOfLatestInDrift * Math.Clamp(miss, -GreatestLoneRise, GreatestLoneRise);
        }

        // A first round is slowed by the compiler, and the fall after it says nothing of the model.
        products = (MemoryOfPower * products) + (Math.Max(-GreatestLoneRise, latest - last) * ageGrowth.Latest);
        squares = (MemoryOfPower * squares) + (ageGrowth.Latest * ageGrowth.Latest);
        last = latest;
        wasHigh = miss > GreatestLoneRise;
    }
}

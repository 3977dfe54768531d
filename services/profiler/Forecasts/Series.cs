using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Forecasts;

/// <summary>The recent past of one quantity. It works in logarithms, so what is learned holds at any scale.</summary>
/// <param name="ageGrowth">Null for a quantity with no noise to smooth, whose last change is expected to go on.</param>
internal sealed class Series(AgeGrowth? ageGrowth)
{
    /// <summary>Keeps the logarithm of zero finite.</summary>
    private const double Least = 1e-8;
    private const double WeightOfLatestInLongRun = 0.2;
    private const int OwnPlaces = Sample.LastValue + 6;

    private double latest;
    private double before;
    private double earlier;
    private double longLevel;
    private Smoother? smoother;
    private float[] features = [];
    private float[] featuresBefore = [];

    public bool IsEmpty { get; private set; } = true;

    public double Last { get; private set; }

    /// <summary>How far the last value lies above the average.</summary>
    public float Residual => (float)(latest - (smoother?.Level ?? latest));

    public static int WidthOfSample(int context, int features) => OwnPlaces + context + (2 * features);

    public static double Log(double value) => Math.Log(value + Least);

    public void Add(double value, float[] latestFeatures)
    {
        var log = Log(value);
        if (IsEmpty)
        {
            latest = before = longLevel = log;
            smoother = ageGrowth is null ? null : new Smoother(ageGrowth, log);
        }
        else
        {
            smoother?.Add(log);
        }

        earlier = before;
        before = latest;
        latest = log;
        longLevel += WeightOfLatestInLongRun * (latest - longLevel);
        featuresBefore = features.Length == latestFeatures.Length ? features : latestFeatures;
        features = latestFeatures;
        Last = value;
        IsEmpty = false;
    }

    /// <summary>The logarithm of a forecast that needs no training. A regressor learns to correct it.</summary>
    public double LogOfPlain(int distance) => smoother?.Ahead(distance)
        ?? (latest + (distance * Math.Clamp(latest - before, -Smoother.GreatestLag, Smoother.GreatestLag)));

    /// <returns>A sample with no label or distance yet.</returns>
    public float[] Describe(float[] context)
    {
        var sample = new float[WidthOfSample(context.Length, features.Length)];
        var place = Sample.LastValue;
        var level = LogOfPlain(distance: 1);
        sample[place++] = (float)latest;
        sample[place++] = (float)(latest - level);
        sample[place++] = (float)(before - level);
        sample[place++] = (float)(earlier - level);
        sample[place++] = (float)(longLevel - level);
        sample[place++] = (float)(latest - before);
        foreach (var figure in context)
        {
            sample[place++] = figure;
        }

        for (var index = 0; index < features.Length; index++)
        {
            sample[place++] = features[index];
            sample[place++] = (1 + features[index]) / (1 + featuresBefore[index]);
        }

        return sample;
    }
}

using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Forecasts;

/// <summary>The recent past of one quantity. It works in logarithms, so what is learned holds at any scale.</summary>
/// <param name="followsTrend">Whether its plain forecast carries on the last change, or else smooths it away.</param>
internal sealed class Series(bool followsTrend = false)
{
    /// <summary>Keeps the logarithm of nothing finite.</summary>
    private const double Least = 1e-8;
    private const double WeightOfLatest = 0.5;
    private const double WeightOfLatestInLongRun = 0.2;

    /// <summary>An average never lags by more than a factor of two, however great a jump.</summary>
    private const double GreatestLag = 0.7;

    /// <summary>Only small changes count towards the drift, so that a spike leaves none behind.</summary>
    private const double GreatestDrift = 0.1;
    private const double WeightOfLatestInDrift = 0.15;
    private const int OwnPlaces = Sample.LastValue + 6;

    private double latest;
    private double before;
    private double earlier;
    private double level;
    private double longLevel;
    private double drift;
    private float[] features = [];
    private float[] featuresBefore = [];

    public bool IsEmpty { get; private set; } = true;

    public double Last { get; private set; }

    /// <summary>How far the last value lies above the average.</summary>
    public float Surprise => (float)(latest - level);

    public static int WidthOfSample(int context, int features) => OwnPlaces + context + (2 * features);

    public static double Log(double value) => Math.Log(value + Least);

    public void Add(double value, float[] latestFeatures)
    {
        var log = Log(value);
        if (IsEmpty)
        {
            latest = before = level = longLevel = log;
        }

        (earlier, before, latest) = (before, latest, log);
        var levelBefore = level;
        level = Follow(level + drift, WeightOfLatest);
        drift += WeightOfLatestInDrift * (Math.Clamp(level - levelBefore, -GreatestDrift, GreatestDrift) - drift);
        longLevel = Follow(longLevel, WeightOfLatestInLongRun);
        featuresBefore = features.Length == latestFeatures.Length ? features : latestFeatures;
        (features, Last, IsEmpty) = (latestFeatures, value, false);
    }

    /// <summary>The logarithm of a forecast that needs no training. A regressor learns to correct it.</summary>
    public double LogOfPlain(int distance) => followsTrend
        ? latest + (distance * Math.Clamp(latest - before, -GreatestLag, GreatestLag))
        : level + (distance * drift);

    /// <returns>A sample with no label or distance yet.</returns>
    public float[] Describe(float[] context)
    {
        var sample = new float[WidthOfSample(context.Length, features.Length)];
        var place = Sample.LastValue;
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

    private double Follow(double average, double weight) =>
        latest + Math.Clamp((1 - weight) * (average - latest), -GreatestLag, GreatestLag);
}

namespace Holdfast.Profiler.Learning;

/// <param name="Top">The greatest last value that it serves. The last band also serves all above.</param>
/// <param name="Trees">Their outputs add up.</param>
public sealed record Band(float Top, RegressionTree[] Trees);

/// <summary>
/// A regressor for each band of the last value, after section IV.D of Sui, Harvey and Pallickara, so that the many
/// light steps do not drown out the heavy ones that matter.
/// </summary>
public sealed record StagedRegressor(Band[] Bands)
{
    public const int MostBands = 4;

    private const int FewestSamplesInABand = 400;

    /// <summary>Bands hold equal numbers of samples, since one model's heavy step is another's light one.</summary>
    public static StagedRegressor Fit(float[][] samples)
    {
        float[][] sorted = [.. samples.OrderBy(sample => sample[Sample.LastValue])];
        var bands = new Band[Math.Clamp(sorted.Length / FewestSamplesInABand, 1, MostBands)];
        for (var band = 0; band < bands.Length; band++)
        {
            var own = sorted[(band * sorted.Length / bands.Length)..((band + 1) * sorted.Length / bands.Length)];
            bands[band] = new Band(own[^1][Sample.LastValue], FastTreeFitter.Fit(own));
        }

        return new StagedRegressor(bands);
    }

    public double Predict(float[] sample)
    {
        var band = 0;
        while (band < Bands.Length - 1 && sample[Sample.LastValue] > Bands[band].Top)
        {
            band++;
        }

        var sum = 0.0;
        foreach (var tree in Bands[band].Trees)
        {
            sum += tree.Predict(sample);
        }

        return Math.Clamp(sum, -Sample.GreatestLabel, Sample.GreatestLabel);
    }
}

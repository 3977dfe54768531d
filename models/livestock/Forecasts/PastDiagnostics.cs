namespace Holdfast.Livestock.Forecasts;

/// <summary>How far the kept pasts can be trusted.</summary>
/// <param name="EffectiveSampleSize">How many independent pasts would tell as much.</param>
internal sealed record PastDiagnostics(int Samples, double EffectiveSampleSize)
{
    /// <summary>
    /// From the autocorrelations up to the first that is negative. Chains that disagree count as correlated (Gelman and
    /// others, Bayesian Data Analysis, section 11.5).
    /// </summary>
    /// <param name="chains">A figure of each past. All are equally long.</param>
    public static double EffectiveSizeOf(double[][] chains)
    {
        var length = chains[0].Length;
        var mean = chains.Average(chain => chain.Average());
        var variance = chains.Average(chain => chain.Average(value => (value - mean) * (value - mean)));
        var sum = 0.0;
        for (var lag = 1; lag < length && variance > 0; lag++)
        {
            var variogram = chains.Average(chain => chain.Zip(chain.Skip(lag), (a, b) => (a - b) * (a - b)).Average());
            var correlation = 1 - (variogram / (2 * variance));
            if (correlation <= 0)
            {
                break;
            }

            sum += correlation;
        }

        return chains.Length * length / (1 + (2 * sum));
    }
}

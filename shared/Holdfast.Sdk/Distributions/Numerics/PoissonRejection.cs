namespace Holdfast.Sdk;

/// <summary>Draws a Poisson count in constant time, by Hörmann's transformed rejection with a squeeze (PTRS).</summary>
internal static class PoissonRejection
{
    // Over 70% of attempts are kept, so this bound is never met in practice.
    private const int MostAttempts = 64;

    /// <summary>The mean must be at least 10, where the method's constants hold.</summary>
    public static double Sample(double mean, ref RandomStream random)
    {
        var width = 0.931 + 2.53 * Math.Sqrt(mean);
        var flare = -0.059 + 0.02483 * width;
        var hatArea = 1.1239 + 1.1328 / (width - 3.4);
        var squeeze = 0.9277 - 3.6224 / (width - 2);
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var offset = random.NextOpenUniform() - 0.5;
            var height = random.NextOpenUniform();
            var margin = 0.5 - Math.Abs(offset);
            var count = Math.Floor((2 * flare / margin + width) * offset + mean + 0.43);
            if (margin >= 0.07 && height <= squeeze)
            {
                return count;
            }

            var hat = hatArea / (flare / (margin * margin) + width);
            if (count >= 0 && height * hat <= SaddlePoint.PoissonMass(count, mean))
            {
                return count;
            }
        }

        return Math.Floor(mean);
    }
}

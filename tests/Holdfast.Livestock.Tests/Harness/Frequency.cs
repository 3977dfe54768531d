namespace Holdfast.Livestock.Tests.Harness;

internal static class Frequency
{
    /// <summary>Draws are seeded, so this need only be wide enough to survive a change in their order.</summary>
    private const double Deviations = 4.5;

    public static void AssertNear(double probability, double hits, double trials) =>
        AssertCount(probability * trials, probability * (1 - probability) * trials, hits);

    public static void AssertCount(double mean, double variance, double count)
    {
        // The extra one allows for the skew of rare events.
        var margin = variance == 0 ? 0 : (Deviations * Math.Sqrt(variance)) + 1;
        Assert.InRange(count, mean - margin, mean + margin);
    }
}

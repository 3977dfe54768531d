namespace Holdfast.Results.Comparisons;

/// <summary>
/// Student's t for so many intervals that must all hold together at 95%. By Bonferroni's rule, each takes an equal
/// share of the 5%.
/// </summary>
internal sealed class Bounds(int intervals)
{
    /// <summary>The series takes longer with each degree. Stopping here widens an interval by under 0.1%.</summary>
    private const int MostDegrees = 10_000;

    private readonly Dictionary<int, double> known = [];

    public double For(int degrees)
    {
        degrees = intervals == 1 ? degrees : Math.Min(degrees, MostDegrees);
        if (!known.TryGetValue(degrees, out var bound))
        {
            known[degrees] = bound = intervals == 1
                ? StudentT.Bound(degrees)
                : StudentT.Bisect(degrees, 1 - ((1 - StudentT.Level) / intervals));
        }

        return bound;
    }
}

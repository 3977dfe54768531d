namespace Holdfast.Profiler.Machines;

/// <summary>Gives speeds that differ only by noise one value, so that noise decides nothing.</summary>
public static class RelativeSpeeds
{
    private const double Noise = 1.05;

    /// <returns>In the same order. The median speed, and all near it, have exactly 1.</returns>
    public static double[] Of(IReadOnlyList<double> speeds)
    {
        var usual = Figure.Median(speeds);
        var standings = new double[speeds.Count];
        var leader = double.MaxValue;
        foreach (var index in Enumerable.Range(0, speeds.Count).OrderByDescending(index => speeds[index]))
        {
            var speed = speeds[index] / usual;
            leader = speed * Noise < leader ? speed : leader;
            standings[index] = speed is >= 1 / Noise and <= Noise ? 1 : leader;
            leader = standings[index] == 1 ? double.MaxValue : leader;
        }

        return standings;
    }
}

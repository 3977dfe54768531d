namespace Holdfast.Results.Studies;

/// <summary>The points of one generation of a calibration, which the coordinator leaves for the workers.</summary>
/// <param name="FirstJob">From 1.</param>
/// <param name="Places">In the unit cube.</param>
public sealed record BatchPoints(int FirstJob, IReadOnlyList<double[]> Places)
{
    /// <param name="batch">From 1.</param>
    public static string NameOf(int batch) => $"{ResultNames.WorkFolder}/points-{batch}.json";
}

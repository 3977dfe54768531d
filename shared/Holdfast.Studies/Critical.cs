using MathNet.Numerics.Distributions;

namespace Holdfast.Studies;

/// <summary>Critical values for intervals that hold at 95%.</summary>
internal static class Critical
{
    public const double Normal = 1.959963984540054;

    /// <summary>It is rounded, since its last digits depend on the machine's C library.</summary>
    /// <param name="intervals">How many must hold together. By Bonferroni's rule, they share the 5% equally.</param>
    public static double OfStudent(int degreesOfFreedom, int intervals = 1) =>
        Math.Round(StudentT.InvCDF(0, 1, degreesOfFreedom, 1 - (0.025 / intervals)), 6);
}

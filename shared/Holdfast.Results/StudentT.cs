namespace Holdfast.Results;

/// <summary>The critical values of Student's t for 95% confidence intervals.</summary>
public static class StudentT
{
    public const double Level = 0.95;

    /// <param name="intervals">How many must hold together. By Bonferroni's rule, they share the 5% equally.</param>
    public static double Bound(int degreesOfFreedom, int intervals = 1) =>
        MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, degreesOfFreedom, 1 - ((1 - Level) / 2 / intervals));
}

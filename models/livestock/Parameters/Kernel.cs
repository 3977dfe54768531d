namespace Holdfast.Livestock.Parameters;

/// <summary>A day's hazard of infection from one source, by the distance in km.</summary>
internal abstract record Kernel
{
    public abstract double At(double km);

    /// <summary>The greatest hazard at this distance or beyond.</summary>
    public virtual double MostFrom(double km) => At(km);
}

internal sealed record PowerLawKernel(double K0, double R0, double Alpha) : Kernel
{
    public override double At(double km) => K0 / (1 + PortableMath.Pow(km / R0, Alpha));
}

internal sealed record ExponentialKernel(double K0, double R0) : Kernel
{
    public override double At(double km) => K0 * PortableMath.Exp(-km / R0);
}

/// <summary>Linear between its points, and 0 beyond the last. It may rise as well as fall.</summary>
internal sealed record TableKernel(Chart Points) : Kernel
{
    public override double At(double km) => km > Points.Xs[^1] ? 0 : Points.At(km);

    public override double MostFrom(double km)
    {
        var most = At(km);
        for (var point = 0; point < Points.Xs.Length; point++)
        {
            most = Points.Xs[point] >= km ? Math.Max(most, Points.Ys[point]) : most;
        }

        return most;
    }
}

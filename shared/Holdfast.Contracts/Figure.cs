namespace Holdfast.Contracts;

/// <summary>Figures come from other machines' clocks and files, so any of them may be nonsense.</summary>
public static class Figure
{
    /// <summary>Beyond any real time, size or speed, and small enough to be summed and multiplied as a float.</summary>
    private const double Largest = 1e15;

    /// <summary>False for NaN too.</summary>
    public static bool IsSound(double figure) => figure is >= 0 and <= Largest;

    public static bool AreSound(ReadOnlySpan<float> figures)
    {
        foreach (var figure in figures)
        {
            if (!IsSound(figure))
            {
                return false;
            }
        }

        return true;
    }

    public static double OrZero(double figure) => IsSound(figure) ? figure : 0;

    /// <summary>The upper one of an even number, and 0 of none.</summary>
    public static double Median(IEnumerable<double> figures) =>
        figures.Order().ToList() is [_, ..] sorted ? sorted[sorted.Count / 2] : 0;
}

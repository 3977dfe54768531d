namespace Holdfast.Hotspot;

/// <summary>The busy tenth of the line. It starts at the first cell, and reaches the last in the last step.</summary>
/// <param name="ShareInside">The share of a step's work that falls to each cell in the band.</param>
internal readonly record struct Band(int First, int Width, double ShareInside, double ShareOutside)
{
    private const double ShareAtFullSkew = 0.8;

    public static Band At(HotspotParameters parameters, int step)
    {
        var cells = parameters.Cells;
        var skew = parameters.Skew;
        if (cells == 1)
        {
            return new Band(First: 0, Width: 1, ShareInside: 1, ShareOutside: 0);
        }

        var width = Math.Max(1, (cells + 5) / 10);
        var first = (int)((long)(cells - width) * (step - 1) / Math.Max(1, parameters.Steps - 1));
        var share = ((1 - skew) * width / cells) + (skew * ShareAtFullSkew);
        return new Band(first, width, share / width, (1 - share) / (cells - width));
    }

    public double ShareOf(int cell) => cell >= First && cell < First + Width ? ShareInside : ShareOutside;
}

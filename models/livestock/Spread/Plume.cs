using System.Runtime.CompilerServices;

namespace Holdfast.Livestock.Spread;

/// <summary>What lies downwind of one source under one rule, summed up in bands of distance.</summary>
internal struct Plume
{
    public const int BandCount = 16;

    /// <summary>The units that are not destroyed on <see cref="Day"/>, and their animals.</summary>
    public int Units;
    public long Animals;

    /// <summary>Zero until it has been surveyed.</summary>
    public int Day;

    /// <summary>Over all units of all bands. On most days these show that the bands need not be read.</summary>
    public double SumOfBounds;
    public double GreatestBound;

    /// <summary>They include destroyed units, so that they never change.</summary>
    public BandArray Bands;

    public static int BandOf(double distance, double reach) =>
        Math.Min(BandCount - 1, (int)(distance * (BandCount / reach)));

    /// <param name="Bound">No unit in the band has a greater product of size factor and probability.</param>
    internal readonly record struct Band(int Units, double Bound);

    [InlineArray(BandCount)]
    internal struct BandArray
    {
        private Band first;
    }
}

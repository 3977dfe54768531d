namespace Holdfast.Livestock.Geometry;

/// <summary>
/// Rings of distance, each 6% to 12% wider than the last, from 60 m to beyond half way round the Earth. A ring is found
/// from the leading bits of the squared distance, with no root and no logarithm.
/// </summary>
internal static class DistanceBins
{
    public const int Count = 4 * 38;

    /// <summary>Leaves the exponent and two more bits.</summary>
    private const int Shift = 50;
    private const long First = 4 * (1023 - 8);

    public static int Of(double squaredKm) =>
        (int)Math.Clamp((BitConverter.DoubleToInt64Bits(squaredKm) >> Shift) - First, 0, Count - 1);

    public static double InnerKm(int bin) =>
        bin == 0 ? 0 : Math.Sqrt(BitConverter.Int64BitsToDouble((bin + First) << Shift));
}

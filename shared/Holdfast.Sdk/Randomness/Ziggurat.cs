using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// Exponential numbers after Marsaglia and Tsang, <i>The Ziggurat Method for Generating Random Variables</i>. The
/// density is covered by layers of equal area, and 98% of draws need only a multiplication and no logarithm.
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 256;

    /// <summary>Where the lowest layer ends and the tail begins. With it the top layer just reaches the peak.</summary>
    private const double TailStart = 7.69711747013104972;

    /// <summary>From the lowest layer up. The lowest is widened to stand for the tail too.</summary>
    private static readonly double[] Widths = MeasureLayers();

    /// <param name="bits">The low 8 choose a layer, and the high 53 a place in it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(ulong bits)
    {
        var layer = (int)(bits % Layers);
        var place = (long)(bits >> 11) * (1.0 / (1L << 53)) * Widths[layer];
        return place < Widths[layer + 1] ? place : AtEdge(bits, layer, place);
    }

    /// <summary>
    /// Further draws come from a stream of their own, so that every call takes one from the caller's.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static double AtEdge(ulong bits, int layer, double place)
    {
        var more = new RandomStream(bits);
        if (layer == 0)
        {
            return TailStart + Exponential(more.NextBits());
        }

        var bottom = PortableMath.Exp(-Widths[layer]);
        var top = PortableMath.Exp(-Widths[layer + 1]);
        var height = bottom + (more.NextUniform() * (top - bottom));
        return height < PortableMath.Exp(-place) ? place : Exponential(more.NextBits());
    }

    private static double[] MeasureLayers()
    {
        var area = (TailStart + 1) * PortableMath.Exp(-TailStart);
        var widths = new double[Layers + 1];
        widths[0] = TailStart + 1;
        widths[1] = TailStart;
        for (var layer = 1; layer < Layers - 1; layer++)
        {
            widths[layer + 1] = -PortableMath.Log(PortableMath.Exp(-widths[layer]) + (area / widths[layer]));
        }

        return widths;
    }
}

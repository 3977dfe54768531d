using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

public static partial class PortableMath
{
    private const int StepBits = 5;
    private const int StepsPerDoubling = 1 << StepBits;
    private const double StepsPerUnit = 46.16624130844683;

    // Within this distance of zero, the exponential is a normal number.
    private const double OrdinaryExponent = 708;

    // Adding this rounds a small number to a whole one, and leaves that in the low bits of the sum.
    private const double Rounder = 3L << 51;

    /// <summary>The head and the tail of 2^(step/32), for each step.</summary>
    private static ReadOnlySpan<double> StepPowers =>
    [
        1.0, 0.0, 1.0218971486541166, 5.109225028973444e-17,
        1.0442737824274138, 8.551889705537965e-17, 1.0671404006768237, -7.899853966841582e-17,
        1.0905077326652577, -3.046782079812471e-17, 1.1143867425958924, 1.0410278456845571e-16,
        1.1387886347566916, 8.912812676025408e-17, 1.1637248587775775, 3.8292048369240935e-17,
        1.189207115002721, 3.982015231465646e-17, 1.215247359980469, -7.712630692681488e-17,
        1.241857812073484, 4.658027591836937e-17, 1.2690509571917332, 2.667932131342186e-18,
        1.2968395546510096, 2.5382502794888315e-17, 1.3252366431597413, -2.8587312100388614e-17,
        1.3542555469368927, 7.70094837980299e-17, 1.383909881963832, -6.770511658794786e-17,
        1.4142135623730951, -9.667293313452913e-17, 1.4451808069770467, -3.0237581349939873e-17,
        1.4768261459394993, -3.483994556892796e-17, 1.5091644275934228, -1.016455327754295e-16,
        1.5422108254079407, 7.949834809697621e-17, 1.5759808451078865, -1.0136916471278304e-17,
        1.6104903319492543, 2.4707192569797888e-17, 1.645755478153965, -1.0125679913674773e-16,
        1.681792830507429, 8.199010020581497e-17, 1.718619298122478, -1.851380418263111e-17,
        1.7562521603732995, 2.960140695448873e-17, 1.7947090750031072, 1.8227458427912087e-17,
        1.8340080864093424, 3.283107224245627e-17, 1.8741676341103, -6.122763413004143e-17,
        1.9152065613971474, -1.0619946056195963e-16, 1.9571441241754002, 8.960767791036668e-17,
    ];

    /// <summary>The number e raised to a power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp(double x) =>
        Math.Abs(x) < OrdinaryExponent
            ? ExpSignificand(x, 0, out var exponent) * PowerOfTwo(exponent)
            : ExpOfAny(x, 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExpOfAny(double head, double tail)
    {
        if (Math.Abs(head) < 750)
        {
            // The power of two may be out of range though the result is not, so it is applied in halves.
            var significand = ExpSignificand(head, tail, out var exponent);
            return significand * PowerOfTwo(exponent / 2) * PowerOfTwo(exponent - exponent / 2);
        }

        return head switch
        {
            > 0 => double.PositiveInfinity,
            < 0 => 0,
            _ => double.NaN,
        };
    }

    /// <summary>The exponential of head + tail, as a factor between about 1 and 2 and a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExpSignificand(double head, double tail, out long exponent)
    {
        var rounded = head * StepsPerUnit + Rounder;
        var wholeSteps = (int)BitConverter.DoubleToInt64Bits(rounded);
        var steps = rounded - Rounder;
        var rest = head - steps * (LogTwoHead / StepsPerDoubling) - (steps * (LogTwoTail / StepsPerDoubling) - tail);

        // The rest is below 0.011, where six terms of Taylor's series are enough.
        var square = rest * rest;
        var higherTerms = 1.0 / 24 + rest * (1.0 / 120) + square * (1.0 / 720);
        var growth = rest + square * (0.5 + rest * (1.0 / 6) + square * higherTerms);

        var at = 2 * (wholeSteps & (StepsPerDoubling - 1));
        var power = StepPowers[at];
        exponent = wholeSteps >> StepBits;
        return power + (StepPowers[at + 1] + power * growth);
    }
}

using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// Elementary functions that give the same bits on every machine, which those of <see cref="Math"/> do not. They use
/// only operations that IEEE 754 defines exactly, and never a fused multiply-add. Special values follow IEEE 754, and
/// a result that is not a number is always <see cref="double.NaN"/>, since processors differ in the one they make.
/// </summary>
public static partial class PortableMath
{
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;
    private const double SmallestNormal = 2.2250738585072014e-308;

    // The head has 36 bits, so its product with a whole number of up to 17 bits is exact.
    private const double LogTwoHead = 0.6931471805582987;
    private const double LogTwoTail = 1.6465949582897082e-12;

    private static DoubleDouble HalfPi => new(1.5707963267948966, 6.123233995736766e-17);

    /// <summary>The value of a polynomial whose coefficients start from the constant term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Polynomial(double x, ReadOnlySpan<double> coefficients)
    {
        var sum = coefficients[^1];
        for (var power = coefficients.Length - 2; power >= 0; power--)
        {
            sum = sum * x + coefficients[power];
        }

        return sum;
    }

    /// <summary>Two to a power from -1022 to 1023.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PowerOfTwo(long exponent) =>
        BitConverter.Int64BitsToDouble((exponent + ExponentBias) << FractionBits);
}

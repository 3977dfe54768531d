namespace Holdfast.Sdk;

public static partial class PortableMath
{
    /// <summary>The binary digits of 2/π: one word before the point, then enough for the largest double.</summary>
    private static ReadOnlySpan<ulong> TwoOverPi =>
    [
        0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041, 0xFE5163ABDEBBC561,
        0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484, 0xE99C7026B45F7E41,
        0x3991D639835339F4, 0x9C845F8BBDF9283B, 0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7,
        0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB,
    ];

    /// <summary>
    /// Splits a finite angle into whole quarter turns, right modulo 4, and a rest of at most π/4 either way. It works
    /// in whole numbers (Payne and Hanek's method), so it is as accurate for a huge angle as for a small one.
    /// </summary>
    private static int QuarterTurns(double angle, out DoubleDouble rest)
    {
        if (Math.Abs(angle) <= Math.PI / 4)
        {
            rest = angle;
            return 0;
        }

        var bits = BitConverter.DoubleToInt64Bits(Math.Abs(angle));
        var significand = (ulong)((bits & (SmallestNormalBits - 1)) | SmallestNormalBits);
        var exponent = (int)(bits >> FractionBits) - ExponentBias - FractionBits;

        // Earlier digits add only whole turns. The product has two bits before its point and 126 after.
        var start = exponent + 62;
        var digits = new UInt128(DigitsAt(start), DigitsAt(start + 64));
        var product = digits * significand + Math.BigMul(DigitsAt(start + 128), significand, out _);
        var nearest = (int)((product + (UInt128.One << 125)) >> 126);

        // Pieces of 43 bits convert to doubles exactly.
        const long Piece = (1L << 43) - 1;
        var fraction = (Int128)(product << 2);
        var high = (long)(fraction >> 86) * PowerOfTwo(-42);
        var middle = ((long)(fraction >> 43) & Piece) * PowerOfTwo(-85);
        var low = ((long)fraction & Piece) * PowerOfTwo(-128);
        var size = (DoubleDouble.Sum(high, middle) + low) * HalfPi;

        rest = angle < 0 ? -size : size;
        return angle < 0 ? -nearest : nearest;
    }

    private static ulong DigitsAt(int position)
    {
        var word = position >> 6;
        var offset = position & 63;

        // The second word moves in two steps because a shift by 64 does nothing.
        return (TwoOverPi[word] << offset) | (TwoOverPi[word + 1] >> 1 >> (63 - offset));
    }
}

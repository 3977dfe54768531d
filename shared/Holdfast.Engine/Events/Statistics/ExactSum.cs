namespace Holdfast.Engine.Events.Statistics;

/// <summary>
/// A sum of finite doubles with no rounding, so that the order of its terms cannot matter. It is a fixed-point number
/// as wide as the range of doubles, in digits of 32 bits that are held in 64 so that carries can wait.
/// </summary>
internal sealed class ExactSum
{
    private const int DigitBits = 32;
    private const int FractionBits = 52;
    private const int LowestExponent = -1074;
    private const int TermsBetweenCarries = 1 << 30;

    private readonly long[] digits = new long[68];
    private int terms;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var exponent = (int)(bits >> FractionBits) & 0x7FF;
        var significand = (ulong)(bits & ((1L << FractionBits) - 1)) | ((exponent == 0 ? 0UL : 1) << FractionBits);
        var (digit, shift) = Math.DivRem(Math.Max(exponent - 1, 0), DigitBits);
        var sign = (bits >> 63) | 1;
        var high = significand >> (DigitBits - shift);
        digits[digit] += sign * (uint)(significand << shift);
        digits[digit + 1] += sign * (uint)high;
        digits[digit + 2] += sign * (long)(high >> DigitBits);
        if (++terms == TermsBetweenCarries)
        {
            Carry(digits);
            terms = 0;
        }
    }

    /// <summary>Saves it, or adds a saved one to it.</summary>
    public void SaveOrAdd(StateArchive archive)
    {
        Carry(digits);
        Span<long> other = stackalloc long[digits.Length];
        archive.Keep(archive.IsLoading ? other : digits);
        for (var digit = 0; digit < digits.Length; digit++)
        {
            digits[digit] += other[digit];
        }

        Carry(digits);
    }

    public double Round()
    {
        Carry(digits);
        var sign = digits[^1] < 0 ? -1 : 1;
        var size = Array.ConvertAll(digits, digit => digit * sign);
        Carry(size);
        var sum = 0.0;
        for (var digit = 0; digit < size.Length; digit++)
        {
            sum += Math.ScaleB(size[digit], (digit * DigitBits) + LowestExponent);
        }

        return sign * sum;
    }

    /// <summary>Afterwards each value has one form, in which only the top digit can be negative.</summary>
    private static void Carry(long[] digits)
    {
        for (var digit = 0; digit < digits.Length - 1; digit++)
        {
            digits[digit + 1] += digits[digit] >> DigitBits;
            digits[digit] &= uint.MaxValue;
        }
    }
}

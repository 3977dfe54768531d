using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// A number held as the sum of two doubles, for the steps that need more than 53 bits. Factors must be below 2^996.
/// </summary>
/// <param name="Head">The nearest double.</param>
/// <param name="Tail">What the head leaves out.</param>
internal readonly record struct DoubleDouble(double Head, double Tail)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble value) => new(-value.Head, -value.Tail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        var heads = Sum(left.Head, right.Head);
        return OrderedSum(heads.Head, heads.Tail + (left.Tail + right.Tail));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) => left + -right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        var heads = Product(left.Head, right.Head);
        return OrderedSum(heads.Head, heads.Tail + (left.Head * right.Tail + left.Tail * right.Head));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        var quotient = left.Head / right.Head;
        var product = Product(quotient, right.Head);
        var remainder = left.Head - product.Head - product.Tail + (left.Tail - quotient * right.Tail);
        return OrderedSum(quotient, remainder / right.Head);
    }

    /// <summary>The exact sum of two doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Sum(double left, double right)
    {
        var sum = left + right;
        var rightPart = sum - left;
        return new(sum, left - (sum - rightPart) + (right - rightPart));
    }

    /// <summary>The exact product of two doubles, from halves that are short enough to multiply exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Product(double left, double right)
    {
        var (leftHigh, leftLow) = Halves(left);
        var (rightHigh, rightLow) = Halves(right);
        var product = left * right;
        var error = leftHigh * rightHigh - product + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
        return new(product, error);
    }

    public DoubleDouble Sqrt()
    {
        var root = Math.Sqrt(Head);
        return root == 0 ? root : OrderedSum(root, (this - Product(root, root)).Head / (2 * root));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble OrderedSum(double larger, double smaller)
    {
        var sum = larger + smaller;
        return new(sum, smaller - (sum - larger));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double High, double Low) Halves(double value)
    {
        var spread = value * ((1 << 27) + 1);
        var high = spread - (spread - value);
        return (high, value - high);
    }
}

using System.Numerics;

namespace Holdfast.Studies.Sensitivity;

/// <summary>Sobol's low-discrepancy sequence, with a random digital shift in each dimension.</summary>
internal sealed class SobolSequence
{
    private const int Bits = 32;

    /// <summary>
    /// The initial direction numbers of dimensions 2 to 16, from Joe and Kuo, "Constructing Sobol sequences with better
    /// two-dimensional projections". Any odd numbers give a valid sequence, and later dimensions draw theirs.
    /// </summary>
    private static readonly uint[][] Initial =
    [
        [1], [1, 3], [1, 3, 1], [1, 1, 1], [1, 1, 3, 3], [1, 3, 5, 13], [1, 1, 5, 5, 17], [1, 1, 5, 5, 5],
        [1, 1, 7, 11, 19], [1, 1, 5, 1, 1], [1, 1, 1, 3, 11], [1, 3, 5, 5, 31], [1, 3, 3, 9, 7, 49],
        [1, 1, 1, 15, 21, 21], [1, 3, 1, 13, 27, 49],
    ];

    private readonly uint[][] directions;
    private readonly uint[] shifts;

    public SobolSequence(int dimensions, RandomKey key)
    {
        var polynomials = Enumerable.Range(1, int.MaxValue - 1).Select(half => (2 * half) + 1).Where(IsPrimitive);
        uint[] first = [.. Enumerable.Range(1, Bits).Select(bit => 1u << (Bits - bit))];
        directions = [first, .. polynomials.Take(dimensions - 1).Select(ListDirections)];
        shifts = [.. Enumerable.Range(0, dimensions).Select(each => (uint)key.With(each).Stream().NextBits())];
    }

    /// <returns>Strictly between 0 and 1.</returns>
    public double At(int index, int dimension)
    {
        var bits = shifts[dimension];
        for (var rest = (uint)index; rest != 0; rest &= rest - 1)
        {
            bits ^= directions[dimension][BitOperations.TrailingZeroCount(rest)];
        }

        return (bits + 0.5) / (1L << Bits);
    }

    /// <summary>Whether the powers of x run through every non-zero remainder, modulo 2 and this polynomial.</summary>
    private static bool IsPrimitive(int polynomial)
    {
        var degree = int.Log2(polynomial);
        var order = 0;
        var power = 1;
        do
        {
            power <<= 1;
            power ^= power >> degree == 1 ? polynomial : 0;
            order++;
        }
        while (power != 1);

        return order == (1 << degree) - 1;
    }

    private static uint[] ListDirections(int polynomial, int place)
    {
        var degree = int.Log2(polynomial);
        var random = RandomKey.Of(place, 0).Stream();
        var numbers = new uint[Bits];
        for (var bit = 0; bit < degree; bit++)
        {
            var odd = place < Initial.Length ? Initial[place][bit] : (2 * (uint)random.NextIndex(1 << bit)) + 1;
            numbers[bit] = odd << (Bits - 1 - bit);
        }

        for (var bit = degree; bit < Bits; bit++)
        {
            numbers[bit] = numbers[bit - degree] >> degree;
            for (var back = 1; back <= degree; back++)
            {
                numbers[bit] ^= ((polynomial >> (degree - back)) & 1) == 1 ? numbers[bit - back] : 0;
            }
        }

        return numbers;
    }
}

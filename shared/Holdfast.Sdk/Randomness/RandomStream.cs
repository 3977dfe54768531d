using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// A stream of random numbers (SplitMix64). It is a plain struct, so it can be saved with an entity's state. Pass it
/// by <c>ref</c>: a copy repeats the original's draws.
/// </summary>
public partial struct RandomStream
{
    internal const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;

    private ulong state;

    internal RandomStream(ulong key) => state = key;

    /// <summary>The next 64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Scramble(state += GoldenGamma);

    /// <summary>Draws a uniform number that is at least 0 and below 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Draws a uniform number that is above 0 and below 1, so that its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextOpenUniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Draws from the exponential distribution with this mean. For a rate, pass 1 / rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextExponential(double mean = 1) => mean * Ziggurat.Exponential(NextBits());

    /// <summary>Draws a whole number from 0 to <paramref name="count"/> - 1, each equally likely.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextIndex(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return (int)Math.BigMul(NextBits(), (ulong)count, out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static ulong Scramble(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * FirstMultiplier;
        bits = (bits ^ (bits >> 27)) * SecondMultiplier;
        return bits ^ (bits >> 31);
    }
}

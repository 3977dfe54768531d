using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// The seed of a random stream, for stepped models. Start from <see cref="Iteration.Key"/>, and derive a key for each
/// use, as in <c>key.With(entity).With(step).Stream()</c>. A draw then depends neither on the worker that makes it, nor
/// on any earlier draws.
/// </summary>
public readonly struct RandomKey
{
    private readonly ulong bits;

    private RandomKey(ulong bits) => this.bits = bits;

    /// <summary>The key of one iteration. Every pair of seed and iteration gives an independent key.</summary>
    public static RandomKey Of(long seed, int iteration) => default(RandomKey).With(seed).With(iteration);

    /// <summary>Derives a new key. It is independent of this one, and of those derived with any other number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomKey With(long part) =>
        new(RandomStream.Scramble(bits ^ RandomStream.Scramble((ulong)part + RandomStream.GoldenGamma)));

    /// <summary>Derives a new key from a name, such as "arrivals". Each name gives an independent key.</summary>
    public RandomKey With(string name)
    {
        var key = With(long.MinValue);
        foreach (var letter in name)
        {
            key = key.With(letter);
        }

        return key.With(name.Length);
    }

    /// <summary>Creates the key's stream. The same key always gives the same numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomStream Stream() => new(bits);
}

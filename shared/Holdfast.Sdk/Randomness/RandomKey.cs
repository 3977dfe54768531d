using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// Names a stream of random numbers. A key starts from the seed and the iteration, and a model narrows it by entity,
/// step and purpose. So a draw never depends on which worker makes it, or on what was drawn before.
/// </summary>
public readonly struct RandomKey
{
    private readonly ulong bits;

    private RandomKey(ulong bits) => this.bits = bits;

    /// <summary>
    /// The key of one iteration. The seed is scrambled before the iteration joins it, so neighbouring seeds share no
    /// iteration, and an iteration needs nothing from the ones before it.
    /// </summary>
    public static RandomKey Of(long seed, int iteration) => default(RandomKey).With(seed).With(iteration);

    /// <summary>A key that is independent of this one, and of those made with any other part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomKey With(long part) =>
        new(RandomStream.Scramble(bits ^ RandomStream.Scramble((ulong)part + RandomStream.GoldenGamma)));

    /// <summary>The key's stream, from its start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomStream Stream() => new(bits);
}

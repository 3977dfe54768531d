using System.Runtime.CompilerServices;

namespace Holdfast.Worker.Liveness;

/// <summary>The benchmark's unit of work: a few Fourier transforms that fit the first-level cache.</summary>
internal sealed class FftPass
{
    public const int Points = 512;

    /// <summary>About a twentieth of a millisecond, so that most passes keep their core from start to end.</summary>
    private const int Transforms = 12;
    private const int Half = Points / 2;

    private readonly Pair[] turns = new Pair[Half];
    private readonly Pair[] signal = new Pair[Points];
    private readonly Pair[] even = new Pair[Points];
    private readonly Pair[] odd = new Pair[Points];

    public FftPass()
    {
        for (var index = 0; index < Half; index++)
        {
            var (sine, cosine) = Math.SinCos(-2 * Math.PI * index / Points);
            turns[index] = new(cosine, sine);
            signal[index] = new(index % 7, index % 3);
        }
    }

    // Both methods are compiled once and in full, so that no pass is timed at a lower tier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        for (var count = 0; count < Transforms; count++)
        {
            Transform(signal);
        }
    }

    /// <summary>Stockham's form, which goes back and forth between two buffers and needs no reordering.</summary>
    /// <returns>The spectrum, which the next call overwrites.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pair[] Transform(Pair[] samples)
    {
        var from = samples;
        var to = even;
        for (var stride = 1; stride < Points; stride *= 2)
        {
            for (var index = 0; index < Half; index++)
            {
                var start = index & -stride;
                var first = from[index];
                var second = from[index + Half];
                var turn = turns[start];
                var real = first.Real - second.Real;
                var imaginary = first.Imaginary - second.Imaginary;
                to[index + start] = new(first.Real + second.Real, first.Imaginary + second.Imaginary);
                to[index + start + stride] = new(
                    (real * turn.Real) - (imaginary * turn.Imaginary),
                    (real * turn.Imaginary) + (imaginary * turn.Real));
            }

            from = to;
            to = to == even ? odd : even;
        }

        return from;
    }

    public readonly record struct Pair(double Real, double Imaginary);
}

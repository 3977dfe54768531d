using System.Diagnostics;
using System.Runtime.CompilerServices;
using Holdfast.Benchmarks.Events;

namespace Holdfast.Benchmarks.Heap;

/// <summary>PHOLD on one thread with no digest or checkpoint, making the built-in model's draws.</summary>
internal sealed class HeapPhold
{
    private const double ParetoShape = 1.1;

    private readonly BinaryHeap<int> heap = new();
    private readonly RandomStream[] streams;
    private readonly double mean;
    private readonly bool isExponential;
    private readonly bool isConstant;

    public HeapPhold(PholdWorkload work, RandomKey key)
    {
        mean = work.Mean;
        isExponential = work.Hold == "exponential";
        isConstant = work.Hold == "constant";
        streams = [.. Enumerable.Range(0, work.Entities).Select(entity => key.With(entity).Stream())];
        for (var entity = 0; entity < streams.Length; entity++)
        {
            for (var made = 0; made < PholdWorkload.EventsPerEntity; made++)
            {
                heap.Add(DrawDelay(ref streams[entity]), entity);
            }
        }
    }

    public Timing Run(double until)
    {
        var start = Stopwatch.GetTimestamp();
        long events = 0;
        for (; heap.First.Time < until; events++)
        {
            var (now, entity) = heap.First;
            ref var random = ref streams[entity];
            var to = random.NextUniform() < PholdWorkload.Remote ? random.NextIndex(streams.Length) : entity;
            heap.ReplaceFirst(now + DrawDelay(ref random), to);
        }

        return new Timing(events, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DrawDelay(ref RandomStream random)
    {
        var hold = random.NextExponential();
        if (!isExponential)
        {
            hold = isConstant ? 1 : (ParetoShape - 1) * (PortableMath.Exp(hold / ParetoShape) - 1);
        }

        return PholdWorkload.Lookahead + (mean * hold);
    }
}

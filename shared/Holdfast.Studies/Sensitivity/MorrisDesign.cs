using MathNet.Numerics.Statistics;

namespace Holdfast.Studies.Sensitivity;

/// <summary>
/// Morris, "Factorial sampling plans for preliminary computational experiments". A trajectory starts at a random point
/// of a grid, and moves each key once. An effect is the change in the outcome for a move across the key's whole range.
/// </summary>
internal sealed class MorrisDesign(int trajectories, IReadOnlyList<KeyRange> keys, RandomKey key) : SampledDesign
{
    private const int Levels = 4;

    public override double[] PointAt(int index)
    {
        var (trajectory, step) = Math.DivRem(index, keys.Count + 1);
        var moves = ListMoves(trajectory);
        return Array.ConvertAll(moves, move => move.Step <= step ? move.To : move.From);
    }

    public override List<Measure> Analyse(double[] outcomes, IReadOnlyList<KeyRange> ranges)
    {
        var effects = Enumerable.Range(0, trajectories)
            .Select(trajectory => ListEffects(trajectory, outcomes))
            .Where(each => !each.Any(double.IsNaN))
            .ToArray();
        return [.. Enumerable.Range(0, keys.Count).SelectMany(Describe)];

        Measure[] Describe(int each) =>
        [
            Bootstrap.Of(each, "mu-star", effects, key, sample => sample.Select(row => Math.Abs(row[each])).Mean()),
            Bootstrap.Of(each, "sigma", effects, key, sample => sample.Select(row => row[each]).StandardDeviation()),
        ];
    }

    /// <summary>A choice has no order, so it moves to any other.</summary>
    private static (double From, double To) DrawMove(KeyRange range, RandomStream random)
    {
        if (range.Kind != RangeKind.Choice)
        {
            var level = random.NextIndex(Levels);
            return (level / (Levels - 1.0), (level + (Levels / 2)) % Levels / (Levels - 1.0));
        }

        var count = range.Choices.Count;
        var first = random.NextIndex(count);
        var second = (first + 1 + random.NextIndex(count - 1)) % count;
        return ((first + 0.5) / count, (second + 0.5) / count);
    }

    /// <summary>The share of the key's range that a move covers.</summary>
    private static double LengthOf(KeyRange range, Move move) => range.Kind switch
    {
        RangeKind.Choice => Math.Sign(move.To - move.From),
        RangeKind.Integers => (range.ValueAt(move.To) - range.ValueAt(move.From)) / (range.High - range.Low),
        _ => move.To - move.From,
    };

    private double[] ListEffects(int trajectory, double[] outcomes)
    {
        var start = trajectory * (keys.Count + 1);
        double EffectOf(KeyRange range, Move move) =>
            (outcomes[start + move.Step] - outcomes[start + move.Step - 1]) / LengthOf(range, move);
        return [.. keys.Zip(ListMoves(trajectory), EffectOf)];
    }

    private Move[] ListMoves(int trajectory)
    {
        var own = key.With(trajectory);
        var order = LatinHypercube.Shuffle(keys.Count, own);
        return
        [
            .. from each in keys.Index()
               let move = DrawMove(each.Item, own.With(each.Index).Stream())
               select new Move(order[each.Index] + 1, move.From, move.To),
        ];
    }

    /// <param name="Step">The first point of the trajectory that has the key's new value.</param>
    private sealed record Move(int Step, double From, double To);
}

namespace Holdfast.Studies.Sensitivity;

/// <summary>Each key's range is cut into as many strata as there are points, and each stratum is used once.</summary>
internal sealed class LatinHypercube(int points, int keys, RandomKey key) : SampledDesign
{
    private readonly int[][] strata = [.. Enumerable.Range(0, keys).Select(each => Shuffle(points, key.With(each)))];

    public static int[] Shuffle(int count, RandomKey key)
    {
        var random = key.Stream();
        var order = Enumerable.Range(0, count).ToArray();
        for (var last = count - 1; last > 0; last--)
        {
            var other = random.NextIndex(last + 1);
            (order[last], order[other]) = (order[other], order[last]);
        }

        return order;
    }

    public override double[] PointAt(int index)
    {
        var random = key.With(-1).With(index).Stream();
        return Array.ConvertAll(strata, order => (order[index] + random.NextOpenUniform()) / points);
    }

    public override List<Measure> Analyse(double[] outcomes, IReadOnlyList<KeyRange> ranges)
    {
        var known = Enumerable.Range(0, points).Where(point => !double.IsNaN(outcomes[point])).ToArray();
        var places = Array.ConvertAll(known, PointAt);
        var inputs = ranges.Select((range, each) => Array.ConvertAll(places, place => range.ValueAt(place[each])));
        return PartialRankCorrelation.Of([.. inputs], Array.ConvertAll(known, point => outcomes[point]));
    }
}

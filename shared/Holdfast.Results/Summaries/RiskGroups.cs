using Holdfast.Results.Studies;

namespace Holdfast.Results.Summaries;

/// <summary>
/// For the report: the mean number of places that each event happened to, by each label of the places.
/// </summary>
internal sealed class RiskGroups(List<string> names, LegendPlan legend, int iterations)
{
    /// <summary>A label with more values than this is a note or a measure, and not a class.</summary>
    private const int MostValues = 5_000;
    private const int MostShown = 40;

    /// <summary>For each label and value, the number of places and then the sum for each event.</summary>
    private readonly List<OrderedDictionary<string, long[]>> sums =
        names.ConvertAll(_ => new OrderedDictionary<string, long[]>());

    private int places;

    public void Add(List<string> values, ReadOnlySpan<int> risks)
    {
        places++;
        for (var label = 0; label < values.Count; label++)
        {
            if (sums[label].Count > MostValues)
            {
                continue;
            }

            var sum = sums[label].GetValueOrDefault(values[label]) ?? new long[1 + risks.Length];
            sums[label][values[label]] = sum;
            sum[0]++;
            for (var risk = 0; risk < risks.Length; risk++)
            {
                sum[1 + risk] += risks[risk];
            }
        }
    }

    public Findings ToFindings() => new()
    {
        Tables =
        [
            .. names.Zip(sums)
                .Where(each => each.Second.Count <= Math.Min(MostValues, Math.Max(MostShown, places / 2)))
                .Select(each => Tabulate(each.First, each.Second)),
        ],
    };

    private FindingsTable Tabulate(string name, OrderedDictionary<string, long[]> byValue)
    {
        var noun = PlaceLabels.Capitalise(legend.Places);
        var cut = byValue.Count > MostShown ? $": the first {MostShown} of {byValue.Count:N0}" : "";
        var rows = byValue.OrderByDescending(each => each.Value[1]).Take(MostShown).Select(each => (string[])
        [
            each.Key.Length == 0 ? "(none)" : each.Key,
            Findings.Format(each.Value[0]),
            .. each.Value.Skip(1).Select(sum => Findings.Format((double)sum / iterations)),
        ]);
        return new FindingsTable(
            $"{noun} by {name}{(iterations > 1 ? ", as means over the iterations" : "")}{cut}",
            [name, noun, .. legend.Events.Select(each => PlaceLabels.Capitalise(each.Name))],
            [.. rows]);
    }
}

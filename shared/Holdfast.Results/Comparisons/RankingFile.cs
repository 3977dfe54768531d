using Holdfast.Results.Tables;

namespace Holdfast.Results.Comparisons;

/// <param name="Name">The value of the circumstance that its arms share, as KEY=VALUE. Empty for all the arms.</param>
public sealed record RankedGroup(string Name, Ranking Ranking);

/// <summary>Writes <c>ranking.csv</c>: the arms in order, first all together and then within each group.</summary>
public static class RankingFile
{
    public const string Name = "ranking.csv";

    public static Task Write(Comparison comparison, IEnumerable<RankedGroup> groups, IRunStore store)
    {
        var file = new CsvOutput();
        file.Header("Group", "Arm", "Standing", "Count", "Value", "Low", "High", "ChanceBest", "PairingGain");
        foreach (var (group, ranking) in groups)
        {
            foreach (var ranked in ranking.Arms)
            {
                var (count, value, low, high) = ranked.Value;
                file.Values([group, comparison.Arms[ranked.Arm].Name, $"{ranked.Standing}".ToLowerInvariant()]);
                double?[] figures =
                    [count, value, low, high, ranked.ChanceBest, comparison.By.PairingGainOf(ranked.Arm)];
                file.Numbers(Array.ConvertAll(figures, figure => figure ?? double.NaN));
                file.EndRow();
            }
        }

        return store.Put(Name, file.Text);
    }
}

using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>Reduces NAADSM's priority numbers to an order: by each name's least number, and then by the name.</summary>
internal sealed class PriorityRanking
{
    private readonly Dictionary<string, double> least = [];

    public void Add(Block block, IEnumerable<string> names)
    {
        var priority = block.Number("priority").AsNumber() ?? 0;
        foreach (var name in names)
        {
            least[name] = Math.Min(priority, least.GetValueOrDefault(name, priority));
        }
    }

    public List<string> Order() => [.. least.Keys.Order(StringComparer.Ordinal).OrderBy(name => least[name])];
}

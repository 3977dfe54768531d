using Holdfast.Livestock.Control;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Tests.Oracles;

/// <summary>The tree search against a look at every farm.</summary>
public sealed class RecipientSearchTests
{
    private const int Farms = 400;

    [Theory]
    [InlineData("scattered")]
    [InlineData("grid")]
    [InlineData("stacked")]
    public void The_search_finds_the_same_tied_farms_as_a_full_scan_while_the_country_empties(string layout)
    {
        var random = new Random(1);
        var outbreak = Country(layout, random).Open();
        var search = new RecipientSearch(outbreak);
        for (var round = 0; round < 6 * Farms; round++)
        {
            var (source, type, kind) = (random.Next(Farms), random.Next(2), (ContactKind)random.Next(2));
            var km = round % 3 == 0 ? random.Next(30) : 40 * Math.Pow(random.NextDouble(), 2);

            Assert.Equal(Scan(outbreak, source, type, kind, km), search.FindTied(source, type, kind, km));

            outbreak.Status.Mark(random.Next(Farms), round % 2 == 0 ? UnitFlags.Destroyed : UnitFlags.Quarantined);
        }
    }

    private static Scenario Country(string layout, Random random)
    {
        var scenario = new Scenario(1).Type("A").Type("B");
        for (var farm = 0; farm < Farms; farm++)
        {
            var (x, y) = layout switch
            {
                "grid" => (farm % 20, farm / 20),
                "stacked" => (random.Next(3), random.Next(2)),
                _ => (20 * random.NextDouble(), 20 * random.NextDouble()),
            };
            scenario.Farm(random.Next(4) == 0 ? "A" : "B", x, y);
        }

        return scenario;
    }

    private static IEnumerable<int> Scan(Outbreak outbreak, int source, int type, ContactKind kind, double km)
    {
        var (places, status) = (outbreak.Landscape.Places, outbreak.Status);
        var misses = Enumerable.Range(0, Farms)
            .Where(unit => unit != source && outbreak.Landscape.Types[unit] == type && !status.IsDestroyed(unit))
            .Where(unit => kind == ContactKind.Indirect || !status.IsQuarantined(unit))
            .Select(unit => (Unit: unit, Miss: Math.Abs((places[unit] - places[source]).Length - km)))
            .ToList();
        var least = misses.Select(candidate => candidate.Miss).DefaultIfEmpty().Min();
        return misses.Where(candidate => candidate.Miss <= least + 0.01).Select(candidate => candidate.Unit);
    }
}

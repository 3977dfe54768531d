namespace Holdfast.Livestock.Tests.Oracles;

/// <summary>The shortcuts of airborne spread against the rule for each pair of farms.</summary>
public sealed class PlumeTests
{
    [Theory]
    [InlineData("linear", 0.01)]
    [InlineData("linear", 0.2)]
    [InlineData("linear", 0.9)]
    [InlineData("exponential", 0.6)]
    public void Skipping_infects_each_farm_with_its_own_probability(string decay, double at1Km)
    {
        // A farm of type B is latent for one day after each hit, and every other day is a trial.
        var scenario = new Scenario(3000).Random().With($"airborne-decay: {decay}")
            .Type("A", "disease: {latent: 0, subclinical: 0, clinical: 9999, immune: 0, prevalence: 0.8}")
            .Type("B", Periods(1, 0, 0, 0)).Airborne("A", "B", $"probability-at-1km: {at1Km}", "max-distance: 10")
            .Case("A", size: 6);
        Scatter(scenario, "B", count: 60, new Random(2));
        var (sites, run) = (scenario.Sites, scenario.Run());

        var (mean, variance, total) = (0.0, 0.0, 0);
        for (var farm = 1; farm < sites.Count; farm++)
        {
            var km = sites[0].DistanceTo(sites[farm]);
            var decayed = decay == "linear" ? at1Km * (10 - km) / 9 : Math.Pow(at1Km, km);
            var chance = Math.Clamp(SizeFactor(sites, 0) * 0.8 * decayed * SizeFactor(sites, farm), 0, 1);
            var states = run.States(farm);
            var (trials, hits) = (states[..^1].Count(state => state == 'S'), states.Count(state => state == 'L'));

            Frequency.AssertNear(chance, hits, trials);
            mean += chance * trials;
            variance += chance * (1 - chance) * trials;
            total += hits;
        }

        Frequency.AssertCount(mean, variance, total);
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(2, 3)]
    [InlineData(0, 90)]
    public void Exposure_counts_match_a_full_scan_as_farms_are_destroyed(int delay, int capacity)
    {
        string[] plume = ["probability-at-1km: 0.1", "max-distance: 6", "sector-start: 300", "sector-end: 170"];
        var scenario = new Scenario(25).Random().Type("A", Sick, CulledInRings).Type("B", CulledInRings)
            .Type("C", Sick, Seen, "destruction-ring-radius: 7").Destruction($"capacity: {capacity}", "delay: 3")
            .Airborne("A", "[A, B]", [.. plume, $"delay: {delay}"])
            .Case("A", x: -6, y: -6).Case("A").Case("C");
        var random = new Random(3);
        Scatter(scenario, "A", count: 50, random);
        Scatter(scenario, "B", count: 150, random);
        var (sites, run) = (scenario.Sites, scenario.Run());
        var states = sites.Select((_, farm) => run.States(farm)).ToArray();

        Assert.True(run.Last("descU") > 50);
        for (var day = 0; day + delay < run.Days; day++)
        {
            var living = sites.Where((site, farm) => site.Type != "C" && states[farm][day] != 'D').ToList();
            var sizes = sites.Where((site, farm) => site.Type == "A" && states[farm][day] == 'C')
                .SelectMany(source => living.Where(other => other != source && IsDownwind(source, other)))
                .Select(exposed => exposed.Size)
                .ToList();

            Assert.Equal(sizes.Count, run.Values("expnUAir")[day + delay]);
            Assert.Equal(sizes.Sum(), run.Values("expnAAir")[day + delay]);
        }
    }

    private static bool IsDownwind(Site source, Site other) =>
        source.DistanceTo(other) <= 6.01 && source.BearingTo(other) is >= 299.99 or < 170.01;

    private static double SizeFactor(List<Site> sites, int farm) =>
        sites.Average(other => 1.0 + Math.Sign(sites[farm].Size - other.Size));

    private static void Scatter(Scenario scenario, string type, int count, Random random)
    {
        for (var farm = 0; farm < count; farm++)
        {
            var (x, y) = ((16 * random.NextDouble()) - 8, (16 * random.NextDouble()) - 8);
            scenario.Farm(type, x, y, size: random.Next(1, 10));
        }
    }
}

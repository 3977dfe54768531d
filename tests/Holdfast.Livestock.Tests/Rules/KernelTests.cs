using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Tests.Rules;

public sealed class KernelTests
{
    private const string PowerLaw = "{power-law: {k0: 0.3, r0: 1, alpha: 1.5}}";
    private const int InfectiousDays = 4;

    [Theory]
    [InlineData(PowerLaw, 0.5, 0.3 / (1 + 0.353553))]
    [InlineData(PowerLaw, 100, 0.3 / 1001)]
    [InlineData("{exponential: {k0: 0.2, r0: 3}}", 6, 0.2 * 0.135335)]
    [InlineData("{table: [[0, 0.01], [2, 0.1], [4, 0.02]]}", 3, 0.06)]
    [InlineData("{table: [[0, 0.01], [2, 0.1], [4, 0.02]]}", 4.1, 0)]
    public void A_farm_s_chance_is_one_less_the_exponential_of_its_hazard(string kernel, double km, double hazard) =>
        AssertShareInfected(Ring(km).Kernel("A", "B", kernel), hazard, iterations: hazard < 0.001 ? 400 : 20);

    [Fact]
    public void Each_herd_s_size_multiplies_the_hazard_by_its_power()
    {
        string[] powers = ["source-size-exponent: 0.5", "recipient-size-exponent: -1"];
        var scenario = Ring(km: 1).Kernel("A", "B", PowerLaw, powers);

        AssertShareInfected(scenario, hazard: 0.15 * Math.Sqrt(25) / 10, iterations: 20);
    }

    [Theory]
    [InlineData(PowerLaw, 0)]
    [InlineData("{power-law: {k0: 0.0001, r0: 2, alpha: 2}}", 0.8)]
    [InlineData("{table: [[0, 0], [9, 0], [10, 3], [11, 0.01], [30, 0.001]]}", 0)]
    public void The_search_reaches_farms_as_a_loop_over_all_of_them_would(string kernel, double exponent)
    {
        const int Days = 3000;
        var random = new Random(1);
        var scenario = new Scenario(days: 1).Type("A", Sick)
            .Kernel("A", "A", kernel, $"recipient-size-exponent: {exponent}");
        scenario.Case("A");
        for (var farm = 0; farm < 2000; farm++)
        {
            var spread = farm % 2 == 0 ? 100 : 12;
            var (x, y) = (spread * (random.NextDouble() - 0.5), spread * random.NextDouble());
            scenario.Farm("A", x, y, size: random.Next(1, 900));
        }

        var model = scenario.Load();
        var rule = model.Spread.Local[0][0];
        var search = new KernelSearch(model.Landscape);
        var chance = new Chance(RandomKey.Of(1, 1).Stream(), double.NaN);
        var days = Enumerable.Range(0, Days).Select(_ => search.Find(0, rule, 1, ref chance).ToList()).ToList();

        var chances = scenario.Sites.ConvertAll(site =>
            1 - Math.Exp(-rule.Spread.Kernel.At(site.DistanceTo(scenario.Sites[0])) * Math.Pow(site.Size, exponent)));
        var hits = days.SelectMany(day => day).CountBy(unit => unit).ToDictionary();
        foreach (var alike in Enumerable.Range(0, chances.Count).OrderBy(unit => chances[unit]).Chunk(25))
        {
            Frequency.AssertCount(
                Days * alike.Sum(unit => chances[unit]),
                Days * alike.Sum(unit => chances[unit] * (1 - chances[unit])),
                alike.Sum(hits.GetValueOrDefault));
        }

        // Only if the farms are independent does a day's count vary by the sum of their variances.
        var mean = chances.Sum();
        var variance = days.Average(day => Math.Pow(day.Count - mean, 2));
        Assert.InRange(variance / chances.Sum(each => each * (1 - each)), 0.88, 1.12);
    }

    [Fact]
    public void With_fixed_draws_it_infects_the_farms_whose_chance_is_above_the_draw()
    {
        var outcome = new Scenario(days: 3).Type("A", Sick).Type("B", Periods(9, 0, 1, 0))
            .Kernel("A", "B", "{exponential: {k0: 2, r0: 1}}")
            .Case("A").Farm("B", x: 1).Farm("B", x: 1.1)
            .Run();

        Assert.Equal(["0,1,,index,0", "1,2,1,local,1"], outcome.Lines("infections"));
        Assert.Equal("1 0 0", outcome["infnUAir"]);
    }

    /// <summary>A source that is latent for two days, and 200 farms at one distance from it.</summary>
    private static Scenario Ring(double km)
    {
        var scenario = new Scenario(days: 9).Random().Type("A", Periods(2, 1, InfectiousDays - 1, 99))
            .Type("B", Periods(99, 0, 1, 0))
            .Farm("A", state: 'L', size: 25);
        for (var farm = 0; farm < 200; farm++)
        {
            scenario.Farm("B", km * Math.Cos(farm), km * Math.Sin(farm));
        }

        return scenario;
    }

    private static void AssertShareInfected(Scenario scenario, double hazard, int iterations)
    {
        var model = scenario.Load();

        var infected = Enumerable.Range(1, iterations).Sum(number => Shards.Run(model, number).Last("infcU"));

        Frequency.AssertNear(1 - Math.Exp(-hazard * InfectiousDays), infected, 200 * iterations);
    }
}

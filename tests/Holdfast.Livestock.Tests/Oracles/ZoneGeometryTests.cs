namespace Holdfast.Livestock.Tests.Oracles;

/// <summary>Zones that grow a focus at a time, against a polygon library.</summary>
public sealed class ZoneGeometryTests
{
    private const int Bystanders = 80;

    public static MatrixTheoryData<string, int, double> Layouts => new(
        ["scattered", "ring", "islands", "grid", "stacked"],
        [1, 2, 3],
        [1, 0.004]);

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Measures_and_members_match_the_union_of_the_polygons(string layout, int seed, double scale)
    {
        var random = new Random(seed);
        var foci = Foci(layout, random).ToArray();
        random.Shuffle(foci);
        var scenario = new Scenario(1).Type("A").Zones(
            $"Inner: {{radius: {scale}, effects: {{A: {{detection-multiplier: 0}}}}}}",
            $"Outer: {{radius: {1.6 * scale}}}");
        foreach (var (x, y) in foci.Concat(Scattered(Bystanders, random)))
        {
            scenario.Farm("A", x * scale, y * scale);
        }

        var outbreak = scenario.Open();
        for (var count = 1; count <= foci.Length; count++)
        {
            outbreak.Zones.AddFocus(count - 1);
            outbreak.Zones.Grow();
            if (count % 25 == 0 || count == foci.Length)
            {
                AssertMatches(outbreak, count, scale);
            }
        }
    }

    [Fact]
    public void Polygons_that_touch_corner_to_corner_keep_their_whole_area()
    {
        var scenario = new Scenario(2).Type("A", Sick, Seen, Focus).Zones("Z: {radius: 1}");
        for (var focus = 0; focus < 50; focus++)
        {
            scenario.Case("A", x: 2 * focus);
        }

        Assert.Equal(50 * 10 * Math.Sin(Math.PI / 10), scenario.Run().Last("zoneAreaZ"), tolerance: 1e-4);
    }

    private static void AssertMatches(Outbreak outbreak, int count, double scale)
    {
        var places = outbreak.Landscape.Places;
        var foci = places.Take(count).ToList();
        var (inner, outer) = (new ReferenceZone(foci, scale), new ReferenceZone(foci, 1.6 * scale));
        outbreak.Zones.CountMorning(outbreak);
        AssertMeasures(outbreak, level: 0, inner, inner.Area);
        AssertMeasures(outbreak, level: 1, outer, outer.Area - inner.Area);

        for (var unit = 0; unit < places.Length; unit++)
        {
            // The multiplier tells the two zones apart.
            double? level = inner.Holds(places[unit]) ? 0 : outer.Holds(places[unit]) ? 1 : null;
            Assert.Equal(level, outbreak.Zones.EffectOn(unit)?.DetectionMultiplier);
        }

        // In a zone smaller than the tolerance, a focus may already have been taken into a neighbouring area.
        var areas = foci.ConvertAll(inner.AreaOf);
        for (var focus = 1; scale >= 1 && focus < count; focus++)
        {
            Assert.Equal(areas[focus - 1] == areas[focus], outbreak.Zones.AllowsMovement(focus - 1, focus));
        }
    }

    private static void AssertMeasures(Outbreak outbreak, int level, ReferenceZone expected, double expectedArea)
    {
        var (area, perimeter, areas) = outbreak.Variables.Zones[level].Shape!.Value;
        Assert.Equal(expected.AreaCount, outbreak.Ledger[areas]);
        Assert.Equal(expectedArea, outbreak.Ledger[area], tolerance: 1e-6 + (1e-5 * expected.Area));
        Assert.Equal(expected.Perimeter, outbreak.Ledger[perimeter], tolerance: 1e-4 * expected.Perimeter);
    }

    private static IEnumerable<(double X, double Y)> Foci(string layout, Random random) => layout switch
    {
        "ring" => Circle(30, 7),
        "islands" => [.. Circle(50, 11), .. Circle(25, 5.5), (0, 0), (8.3, 0)],
        "grid" => Enumerable.Range(0, 100).Select(step => (step % 10 * 1.5, step / 10 * 1.5)),
        "stacked" => Enumerable.Range(0, 75).Select(_ => (random.Next(4) * 1.1, random.Next(3) * 2.5)),
        _ => Scattered(150, random),
    };

    private static IEnumerable<(double X, double Y)> Circle(int count, double radius) => Enumerable.Range(0, count)
        .Select(step => Math.SinCos(2 * Math.PI * step / count))
        .Select(way => (radius * way.Cos, radius * way.Sin));

    private static IEnumerable<(double X, double Y)> Scattered(int count, Random random) =>
        Enumerable.Range(0, count).Select(_ => ((24 * random.NextDouble()) - 12, (24 * random.NextDouble()) - 12));
}

using Holdfast.Sdk;

namespace Holdfast.PopulationMaker;

/// <summary>Its place is in km from the middle of the island.</summary>
public sealed record Farm(string Id, string Stock, int Size, double East, double North);

/// <summary>
/// An invented round island in the Atlantic, which grows with its number of farms so that their density stays the
/// same. Most farms gather round villages, and each village favours one kind of stock.
/// </summary>
public sealed class Island
{
    private const double FarmsPerSquareKm = 0.2;
    private const int FarmsPerVillage = 50;
    private const double ShareInVillages = 0.7;
    private const double ShareWithVillageStock = 0.6;
    private const int InfectedAtStart = 3;
    private const double Latitude = 45;
    private const double Longitude = -35;
    private const double KmPerDegree = 111.2;

    private static readonly Gaussian KmFromVillage = new(0, 3);

    private static readonly Stock[] Stocks =
    [
        new("Cattle", Lognormal.FromMoments(140, 110)),
        new("Sheep", Lognormal.FromMoments(400, 350)),
        new("Pigs", Lognormal.FromMoments(900, 1200)),
    ];

    private readonly double radiusKm;
    private readonly Site[] villages;
    private RandomStream random = RandomKey.Of(seed: 1, iteration: 1).Stream();

    public Island(int farms)
    {
        radiusKm = Math.Sqrt(farms / FarmsPerSquareKm / Math.PI);
        villages = [.. Enumerable.Range(0, farms / FarmsPerVillage).Select(_ => Anywhere())];
        Farms = [.. Enumerable.Range(1, farms).Select(Settle)];
    }

    public IReadOnlyList<Farm> Farms { get; }

    public void WriteCsv(TextWriter file)
    {
        file.Write("id,production-type,size,latitude,longitude,status\n");
        foreach (var (place, (id, stock, size, east, north)) in Farms.Index())
        {
            var latitude = Latitude + (north / KmPerDegree);
            var longitude = Longitude + (east / (KmPerDegree * PortableMath.Cos(latitude * Math.PI / 180)));
            var status = place < InfectedAtStart ? 'L' : 'S';
            file.Write(FormattableString.Invariant($"{id},{stock},{size},{latitude:F4},{longitude:F4},{status}\n"));
        }
    }

    private Farm Settle(int number)
    {
        // The outbreak starts among cattle in the middle of the island.
        var (east, north, stock) = number <= InfectedAtStart
            ? Near(new Site(0, 0, Stocks[0])) with { Stock = Stocks[0] }
            : AnyFarm();
        return new Farm($"F{number}", stock.Name, Math.Max(1, (int)stock.HerdSize.Sample(ref random)), east, north);
    }

    private Site AnyFarm() =>
        random.NextUniform() < ShareInVillages ? Near(villages[random.NextIndex(villages.Length)]) : Anywhere();

    private Site Near(Site village) => new(
        village.East + KmFromVillage.Sample(ref random),
        village.North + KmFromVillage.Sample(ref random),
        random.NextUniform() < ShareWithVillageStock ? village.Stock : AnyStock());

    private Site Anywhere()
    {
        var distance = radiusKm * Math.Sqrt(random.NextUniform());
        var angle = 2 * Math.PI * random.NextUniform();
        return new Site(distance * PortableMath.Cos(angle), distance * PortableMath.Sin(angle), AnyStock());
    }

    private Stock AnyStock() => Stocks[random.NextIndex(Stocks.Length)];

    private sealed record Stock(string Name, Distribution HerdSize);

    private sealed record Site(double East, double North, Stock Stock);
}

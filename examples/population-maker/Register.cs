using Holdfast.Sdk;

namespace Holdfast.PopulationMaker;

/// <summary>An island's farms and their trade, as a national register would export them.</summary>
public sealed class Register(Island island)
{
    /// <summary>The middle of the island in UTM zone 25 north (EPSG:32625), in metres.</summary>
    private const double Easting = 342_000;
    private const double Northing = 4_985_000;

    private const double KmOfABand = 15;
    private const double FarmsBetweenPartners = 25;
    private const double ShareOfAHerd = 0.1;

    private static readonly DateOnly FirstDate = new(2027, 3, 1);
    private static readonly string[] Counties = ["Ashby", "Brackwater", "Corrin", "Dunmore", "Elmstead", "Fenwick"];

    public void WriteFarms(TextWriter file)
    {
        file.Write("Farm ID,Species,Head,Easting,Northing,County\n");
        foreach (var (id, stock, size, east, north) in island.Farms)
        {
            var turn = (PortableMath.Atan2(east, north) + Math.PI) / (2 * Math.PI);
            var county = Counties[(int)(turn * Counties.Length) % Counties.Length];
            file.Write(FormattableString.Invariant(
                $"{id},{stock},{size},{Easting + (1000 * east):F0},{Northing + (1000 * north):F0},{county}\n"));
        }
    }

    /// <summary>Farms trade with others of their kind, mostly within some tens of km.</summary>
    public void WriteMovements(TextWriter file, int days, int count)
    {
        var random = RandomKey.Of(seed: 2, iteration: 1).Stream();
        var farms = island.Farms.OrderBy(farm => farm.Stock, StringComparer.Ordinal).ThenBy(PlaceAlongBands).ToList();
        var offsets = new Gaussian(0, FarmsBetweenPartners);
        file.Write("Date,From,To,Head\n");
        for (var written = 0L; written < count;)
        {
            var place = random.NextIndex(farms.Count);
            var from = farms[place];
            var to = farms[Math.Clamp(place + (int)offsets.Sample(ref random), 0, farms.Count - 1)];
            if (to != from && to.Stock == from.Stock)
            {
                var date = FirstDate.AddDays((int)(written++ * days / count));
                var head = 1 + (int)(random.NextUniform() * ShareOfAHerd * from.Size);
                file.Write(FormattableString.Invariant($"{date:dd/MM/yyyy},{from.Id},{to.Id},{head}\n"));
            }
        }
    }

    /// <summary>The bands are gone through in alternate directions, so neighbours in this order are near.</summary>
    private static (double, double) PlaceAlongBands(Farm farm) =>
        Math.Floor(farm.North / KmOfABand) is var band && band % 2 == 0 ? (band, farm.East) : (band, -farm.East);
}

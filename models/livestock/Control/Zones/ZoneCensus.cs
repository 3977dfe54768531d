using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Zones;

/// <summary>
/// How many units and animals of each type are at each level, kept up as they move and are destroyed.
/// </summary>
internal sealed class ZoneCensus
{
    private readonly Landscape landscape;
    private readonly Headcount[] counts;

    public ZoneCensus(Landscape landscape, int levels)
    {
        this.landscape = landscape;
        counts = new Headcount[levels * landscape.AllTypes.Length];
        foreach (var type in landscape.AllTypes)
        {
            var units = landscape.Trees[type].Units.Length;
            At(levels - 1, type) = new Headcount(units, units, landscape.AnimalsOfType[type]);
        }
    }

    public void Move(int unit, int from, int to, bool isDestroyed)
    {
        At(from, landscape.Types[unit]).Units--;
        At(to, landscape.Types[unit]).Units++;
        if (!isDestroyed)
        {
            CountLiving(unit, from, -1);
            CountLiving(unit, to, 1);
        }
    }

    public void CountDestroyed(int unit, int level) => CountLiving(unit, level, -1);

    public void CountMorning(Outbreak outbreak, ZoneShape[] shapes)
    {
        var ledger = outbreak.Ledger;
        for (var level = 0; level <= shapes.Length; level++)
        {
            var cells = outbreak.Variables.Zones[level];
            foreach (var type in landscape.AllTypes)
            {
                var (units, livingUnits, livingAnimals) = At(level, type);
                cells.Units.Add(ledger, type, units - ledger[cells.Units.Of(type)]);
                cells.UnitDays.Add(ledger, type, livingUnits);
                cells.AnimalDays.Add(ledger, type, livingAnimals);
            }

            if (cells.Shape is var (area, perimeter, separateAreas))
            {
                ledger[area] = Tidy(shapes[level].Area - (level == 0 ? 0 : shapes[level - 1].Area));
                ledger[perimeter] = Tidy(shapes[level].Perimeter);
                ledger[separateAreas] = shapes[level].AreaCount;
            }
        }
    }

    public void SaveOrLoad(StateArchive state) => state.Keep(counts.AsSpan());

    /// <summary>Further digits would only show how the polygons were nudged.</summary>
    private static double Tidy(double measure) => Math.Round(measure * 1e6) / 1e6;

    private ref Headcount At(int level, int type) => ref counts[(level * landscape.AllTypes.Length) + type];

    private void CountLiving(int unit, int level, int change)
    {
        ref var count = ref At(level, landscape.Types[unit]);
        count.LivingUnits += change;
        count.LivingAnimals += (long)change * landscape.Sizes[unit];
    }

    private record struct Headcount(int Units, int LivingUnits, long LivingAnimals);
}

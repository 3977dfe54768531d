using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Zones;

/// <summary>
/// Which zone and area each unit is in. Level 0 is the smallest zone, and the background is the last level.
/// </summary>
internal sealed class ZoneMap
{
    private readonly Landscape landscape;
    private readonly UnitStatus status;
    private readonly Zone[] zones;
    private readonly ZoneShape[] shapes;
    private readonly ZoneCensus census;
    private readonly byte[] levels;

    /// <summary>
    /// For each unit in a zone, the focus that brought it in. A focus has the same number in every zone.
    /// </summary>
    private readonly int[] focusOfUnit;
    private readonly bool[] isFocus;
    private readonly ZoneSearch[] searches;
    private readonly List<Hole> holes = [];
    private int foci;

    public ZoneMap(IReadOnlyList<Zone> zones, Landscape landscape, UnitStatus status)
    {
        this.landscape = landscape;
        this.status = status;
        this.zones = [.. zones];
        shapes = Array.ConvertAll(this.zones, zone => new ZoneShape(zone.RadiusKm));
        searches = Array.ConvertAll(this.zones, _ => new ZoneSearch(landscape));
        census = new ZoneCensus(landscape, zones.Count + 1);
        levels = new byte[landscape.Count];
        Array.Fill(levels, (byte)Background);
        focusOfUnit = new int[zones.Count == 0 ? 0 : landscape.Count];
        isFocus = new bool[focusOfUnit.Length];
    }

    public List<int> NewFoci { get; } = [];

    public int LevelCount => zones.Length + 1;

    private int Background => zones.Length;

    /// <summary>Takes the same zones with other effects.</summary>
    public void Adopt(IReadOnlyList<Zone> changed) => changed.ToArray().CopyTo(zones, 0);

    public int LevelOf(int unit) => levels[unit];

    /// <summary>Null in the background.</summary>
    public ZoneEffect? EffectOn(int unit) =>
        levels[unit] == Background ? null : zones[levels[unit]].Effects[landscape.Types[unit]];

    public bool AllowsMovement(int source, int recipient)
    {
        var from = levels[source];
        var to = levels[recipient];
        if (from == Background)
        {
            return to == Background;
        }

        var areas = shapes[from].Areas;
        return (to == from || to == from - 1) && areas.Of(focusOfUnit[source]) == areas.Of(focusOfUnit[recipient]);
    }

    public string NameAt(int unit) => levels[unit] == Background ? "Background" : zones[levels[unit]].Name;

    /// <summary>It has no effect until the zones <see cref="Grow"/>.</summary>
    public void AddFocus(int unit)
    {
        if (zones.Length > 0 && !isFocus[unit])
        {
            isFocus[unit] = true;
            NewFoci.Add(unit);
        }
    }

    /// <summary>Takes in the day's foci. They are in force from tomorrow, as today's work has been done.</summary>
    public void Grow()
    {
        NewFoci.ForEach(GrowAround);
        NewFoci.Clear();
    }

    public void CountDestroyed(int unit) => census.CountDestroyed(unit, levels[unit]);

    public void CountMorning(Outbreak outbreak) => census.CountMorning(outbreak, shapes);

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(ref foci);
        state.Keep(levels.AsSpan());
        state.Keep(focusOfUnit.AsSpan());
        state.Keep(isFocus.AsSpan());
        census.SaveOrLoad(state);
        Array.ForEach(shapes, shape => shape.SaveOrLoad(state));
    }

    private void GrowAround(int unit)
    {
        var place = landscape.Places[unit];
        var focus = foci++;
        var levelBefore = levels[unit];
        var focusBefore = focusOfUnit[unit];
        for (var level = 0; level < zones.Length; level++)
        {
            holes.Clear();
            if (shapes[level].Add(place, levelBefore <= level ? focusBefore : null, holes))
            {
                BringIn(place, zones[level].RadiusKm, hole: null, level, focus);
            }

            foreach (var hole in holes)
            {
                BringIn(hole.Box.Centre, Math.Sqrt(hole.Box.FarthestSquared(hole.Box.Centre)), hole, level, focus);
            }
        }
    }

    private void BringIn(Point centre, double radius, Hole? hole, int level, int focus)
    {
        foreach (var unit in searches[level].FindNew(centre, radius, hole))
        {
            if (levels[unit] > level)
            {
                census.Move(unit, levels[unit], level, status.IsDestroyed(unit));
                levels[unit] = (byte)level;
                focusOfUnit[unit] = focus;
            }
        }
    }
}

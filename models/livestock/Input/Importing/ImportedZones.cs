namespace Holdfast.Livestock.Input.Importing;

/// <summary>Collects the zones of an imported file, without those that ADSM does not count as zones.</summary>
internal sealed class ImportedZones(Place place, Problems problems)
{
    private readonly MapSetting zones = new(place);

    public void Add(string name, Place at, Setting? radius, Func<MapSetting?> effects)
    {
        // A radius of 0 is how NAADSM writes the background.
        if (radius.AsNumber() == 0)
        {
            return;
        }

        var twin = zones.Entries.FirstOrDefault(
            zone => ((MapSetting)zone.Value)["radius"].AsNumber() is { } other && other == radius.AsNumber());
        if (zones[name] is not null)
        {
            problems.Error(at, $"There are two zones called {Names.Quote(name)}.", "Rename one of them.");
        }
        else if (twin.Key is not null)
        {
            problems.Warn(
                at,
                $"The zone {Names.Quote(name)} has the same radius as {Names.Quote(twin.Key)}, and is left out.",
                "Give each zone a different radius.");
        }
        else
        {
            zones[name] = new MapSetting(at) { ["radius"] = radius, ["effects"] = effects() };
        }
    }

    public MapSetting? ToMap() => zones.OrNull();
}

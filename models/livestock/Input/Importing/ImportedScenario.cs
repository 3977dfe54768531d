namespace Holdfast.Livestock.Input.Importing;

/// <summary>What an importer makes of a file: a native scenario that does not yet name its population.</summary>
internal sealed record ImportedScenario(MapSetting Parameters)
{
    public Setting? Iterations { get; init; }

    public Setting? Seed { get; init; }

    public bool WritesStates { get; init; }

    public bool HoldsPopulation { get; init; }

    public MapSetting ToScenario(string populationPath)
    {
        var place = Parameters.Place;
        var afterDescription = Parameters["description"] is null ? 0 : 1;
        Parameters.Entries.Insert(afterDescription, "population", new ValueSetting(place, populationPath));
        return new MapSetting(place)
        {
            ["model"] = new ValueSetting(place, "livestock"),
            ["iterations"] = Iterations,
            ["seed"] = Seed,
            ["outputs"] = new MapSetting(place) { ["states"] = Tree.Flag(place, WritesStates) }.OrNull(),
            ["parameters"] = Parameters,
        };
    }
}

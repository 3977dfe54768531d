namespace Holdfast.Engine;

/// <summary>What every shard of a run is told alike.</summary>
/// <param name="OptionalTables">The names of the optional tables that the scenario asks for.</param>
/// <param name="ReloadsEveryStep">Whether each step ends by saving everything and going on from what was saved.</param>
public sealed record RunSettings(long Seed, IReadOnlyList<string> OptionalTables, bool ReloadsEveryStep = false)
{
    public bool Writes(Table table) => !table.IsOptional || OptionalTables.Contains(table.Name);
}

using Holdfast.Livestock.Input.Populations;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Reads the units inside an ADSM database.</summary>
internal static class AdsmPopulation
{
    public static PopulationFile? Read(AdsmDatabase database)
    {
        var typeNames = new Dictionary<long, string>();
        foreach (var type in database.Rows("productiontype"))
        {
            typeNames[type.Id] = type.Name();
        }

        var builder = new PopulationBuilder(id => database.PlaceOf("unit", id), database.Problems);
        foreach (var row in database.Stream("unit").TakeWhile(_ => !builder.IsFull))
        {
            builder.Add(new UnitRow(
                row.Id,
                row.Has("unit_id") ? row.Text("unit_id") : "",
                row.Key("production_type_id") is { } type ? typeNames.GetValueOrDefault(type, "") : "",
                row.Text("initial_size"),
                row.Text("latitude"),
                row.Text("longitude"),
                row.Text("initial_state"),
                row.Text("days_in_initial_state"),
                row.Text("days_left_in_initial_state")));
        }

        return builder.Finish(database.Place);
    }
}

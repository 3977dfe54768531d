using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Outputs;

/// <summary>Writes <c>infections.csv</c>: who infected whom, and how.</summary>
internal sealed class TransmissionTree(LivestockModel model)
{
    /// <summary>That of each unit's latest infection.</summary>
    private readonly UnitTable<int> generations = new(model.EntityCount);

    public static Column[] Columns { get; } =
    [
        new("Day", ColumnType.Integer),
        new("ID", ColumnType.Text),
        new("Source", ColumnType.Text),
        new("Route", ColumnType.Text),
        new("Generation", ColumnType.Integer),
    ];

    public static TreeLayout Layout { get; } = new(
        "Infections by route",
        "Reproduction number: the mean number of farms that a farm infects, by the day of its own infection");

    /// <summary>For an infection of yesterday, which the tiles have only now resolved.</summary>
    public void Add(WorldStep step, int unit, in Infection infection)
    {
        if (!infection.Course.TakesHold)
        {
            return;
        }

        var hasSource = infection.Source != Infection.NoSource;
        var generation = hasSource ? generations[infection.Source] + 1 : 0;
        generations.Edit(unit) = generation;
        if (step.Wants(model.Infections))
        {
            var row = step.Row(model.Infections).Integer(step.Number - 1).Text(model.Units[unit].Id);
            row = hasSource ? row.Text(model.Units[infection.Source].Id) : row.Empty();
            row.Text(Routes.Names[(int)infection.Route]).Integer(generation);
        }
    }

    public void SaveOrLoad(StateArchive state) => generations.SaveOrLoad(state);
}

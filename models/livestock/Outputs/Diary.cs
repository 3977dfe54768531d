using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Outputs;

/// <summary>What can happen to a farm, by ADSM's names. The first three are also in the histories.</summary>
internal enum Deed
{
    Detection,
    Destruction,
    Vaccination,
    Exam,
    TraceInitiated,
    TraceFound,
}

/// <summary>
/// Writes what happens to single farms, as rows of <c>histories.csv</c> and <c>events.csv</c>. It keeps no state.
/// </summary>
internal sealed class Diary(LivestockModel model, Outbreak outbreak)
{
    private static readonly string[] Deeds = Enum.GetNames<Deed>();
    private static readonly string[] InHistories = ["detected", "destroyed", "vaccinated"];

    /// <summary>Null in a world that is run only to see what a history leads to.</summary>
    private WorldStep? step;

    public static Column[] EventColumns { get; } =
    [
        new("Day", ColumnType.Integer),
        new("Type", ColumnType.Text),
        new("Reason", ColumnType.Text),
        new("ID", ColumnType.Text),
        new("Production type", ColumnType.Text),
        new("Size", ColumnType.Integer),
        new("Lat", ColumnType.Real),
        new("Lon", ColumnType.Real),
        new("Zone", ColumnType.Text),
    ];

    /// <summary>Begins with yesterday's infections, which the tiles have only now resolved.</summary>
    public void Open(WorldStep today)
    {
        step = today;
        foreach (var (_, unit, infection) in step.Wants(model.Histories) ? step.Heard<Infection>() : [])
        {
            if (infection.Course.TakesHold)
            {
                StartHistory(step.Number - 1, unit, "infected").Integer(infection.Course.Immune - 1);
            }
        }
    }

    public void Note(Deed deed, string reason, int unit)
    {
        if (step is null)
        {
            return;
        }

        if (deed <= Deed.Vaccination && step.Wants(model.Histories))
        {
            StartHistory(step.Number, unit, InHistories[(int)deed]).Empty();
        }

        if (step.Wants(model.Events))
        {
            var farm = model.Units[unit];
            step.Row(model.Events)
                .Integer(step.Number)
                .Text(Deeds[(int)deed])
                .Text(reason)
                .Text(farm.Id)
                .Text(outbreak.TypeOf(unit).Name)
                .Integer(farm.Size)
                .Real(farm.Latitude)
                .Real(farm.Longitude)
                .Text(outbreak.Zones.NameAt(unit));
        }
    }

    public void NoteFocus(int unit)
    {
        if (step is not null && step.Wants(model.Histories))
        {
            StartHistory(step.Number, unit, "focus").Empty();
        }
    }

    /// <summary>Lists the farms that are infected and not yet found, once the last known day has closed.</summary>
    public void NoteUnseen(int day)
    {
        foreach (var unit in step!.Wants(model.Histories) ? outbreak.Given.ListUnseen() : [])
        {
            StartHistory(day, unit, OutbreakMap.Unseen).Empty();
        }
    }

    private RowWriter StartHistory(int day, int unit, string what) =>
        step!.Row(model.Histories).Integer(day).Integer(unit + 1).Text(model.Units[unit].Id).Text(what);
}

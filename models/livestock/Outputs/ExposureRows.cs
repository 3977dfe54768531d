using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Outputs;

/// <summary>Writes <c>exposures.csv</c>, in ADSM's columns and with one more that says which were adequate.</summary>
internal sealed class ExposureRows(LivestockModel model, Outbreak outbreak)
{
    private const int CellsOfAFarm = 5;

    public static Column[] Columns { get; } =
    [
        new("Day", ColumnType.Integer),
        new("Type", ColumnType.Text),
        new("Reason", ColumnType.Text),
        .. ColumnsOf("Source"),
        .. ColumnsOf("Recipient"),
        new("Adequate", ColumnType.Integer),
    ];

    public bool AreWanted(TileStep step) => step.Wants(model.Exposures);

    /// <summary>The step's entity is the source.</summary>
    public void AddExposure(TileStep step, int recipient, Exposure exposure, bool isAdequate)
    {
        if (AreWanted(step))
        {
            var row = Start(step, exposure.ArrivalDay, "Exposure", Variables.Routes[(int)exposure.Route.InAdsm()]);
            AddFarm(AddFarm(row, step.Entity), recipient).Integer(isAdequate ? 1 : 0);
        }
    }

    public void AddInfection(TileStep step, int day, Route route)
    {
        if (AreWanted(step))
        {
            var reason = route == Route.Index ? CountFamily.Initial : Variables.Routes[(int)route.InAdsm()];
            var row = Start(step, day, "Infection", reason);
            for (var cell = 0; cell < CellsOfAFarm; cell++)
            {
                row.Empty();
            }

            AddFarm(row, step.Entity).Empty();
        }
    }

    private static Column[] ColumnsOf(string role) =>
    [
        new($"{role}_ID", ColumnType.Text),
        new($"{role[0]}_ProductionType", ColumnType.Text),
        new($"{role[0]}_Lat", ColumnType.Real),
        new($"{role[0]}_Lon", ColumnType.Real),
        new($"{role[0]}_Zone", ColumnType.Text),
    ];

    private RowWriter Start(TileStep step, int day, string type, string reason) =>
        step.Row(model.Exposures).Integer(day).Text(type).Text(reason);

    private RowWriter AddFarm(RowWriter row, int unit) => row
        .Text(model.Units[unit].Id)
        .Text(outbreak.TypeOf(unit).Name)
        .Real(model.Units[unit].Latitude)
        .Real(model.Units[unit].Longitude)
        .Text(outbreak.Zones.NameAt(unit));
}

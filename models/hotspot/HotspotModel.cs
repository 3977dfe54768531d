namespace Holdfast.Hotspot;

/// <summary>What a cell tells its neighbours: a hash of all that has happened to it.</summary>
internal readonly record struct Signal(ulong Bits);

internal sealed class HotspotModel : SteppedModel
{
    public const int ChangedBytesTally = 0;
    public const int SignalTally = 1;

    public HotspotModel(HotspotParameters parameters)
    {
        Parameters = parameters;
        DeclareMessage<Signal>();
        DeclareTallies(2);
        DeclareOutcome(new Column("steps", ColumnType.Integer), new Column("checksum", ColumnType.Integer, "Checksum"));
        StepTable = DeclareCurves(
            "steps",
            [new("step", ColumnType.Integer), new("changed", ColumnType.Integer), new("checksum", ColumnType.Integer)]);
    }

    public HotspotParameters Parameters { get; }

    public Table StepTable { get; }

    public override int EntityCount => Parameters.Cells;

    public override int StepLimit => Parameters.Steps;

    public override World CreateWorld(Iteration iteration) => new HotspotWorld(this, iteration);
}

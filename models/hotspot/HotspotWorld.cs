namespace Holdfast.Hotspot;

/// <summary>Chains every cell's signal of every step into one checksum.</summary>
internal sealed class HotspotWorld(HotspotModel model, Iteration iteration) : World
{
    /// <summary>A prime that is small enough for the checksum to survive as a metric, which is a double.</summary>
    private const long Modulus = 1_000_000_007;

    private int steps;
    private long checksum;

    public override Tile CreateTile(EntitySet entities) => new HotspotTile(model.Parameters, iteration.Key, entities);

    public override void Fold(WorldStep step)
    {
        steps = step.Number;
        checksum = ((checksum * 31) + step.Tallies[HotspotModel.SignalTally]) % Modulus;
        if (step.Wants(model.StepTable))
        {
            var changed = step.Tallies[HotspotModel.ChangedBytesTally];
            step.Row(model.StepTable).Integer(steps).Integer(changed).Integer(checksum);
        }
    }

    public override void Report(RowWriter outcome) => outcome.Integer(steps).Integer(checksum);

    public override void SaveOrLoad(StateArchive state)
    {
        state.Keep(ref steps);
        state.Keep(ref checksum);
    }
}

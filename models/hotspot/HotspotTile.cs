namespace Holdfast.Hotspot;

internal sealed class HotspotTile : Tile
{
    private readonly HotspotParameters parameters;
    private readonly RandomKey key;
    private readonly Cost cost;
    private readonly int bytesPerCell;
    private readonly byte[] bytes;
    private readonly ulong[] signals;

    public HotspotTile(HotspotParameters parameters, RandomKey key, EntitySet entities)
        : base(entities)
    {
        this.parameters = parameters;
        this.key = key;
        cost = new Cost(parameters.Cost);
        bytesPerCell = parameters.BytesPerCell;
        bytes = new byte[entities.Count * bytesPerCell];
        signals = new ulong[entities.Count];
        for (var index = 0; index < entities.Count; index++)
        {
            var random = key.With(entities[index]).Stream();
            CellBytes.Fill(BytesOf(index), ref random);
        }
    }

    public override void Step(TileStep step)
    {
        Listen(step);

        var band = Band.At(parameters, step.Number);
        for (var index = 0; index < Entities.Count; index++)
        {
            step.Enter(Entities[index]);
            Advance(step, index);
            cost.Pay(band.ShareOf(step.Entity) * parameters.WorkMilliseconds);
        }
    }

    public override void SaveOrLoad(int entity, StateArchive state)
    {
        var index = Entities.IndexOf(entity);
        state.Keep(ref signals[index]);
        state.Keep(BytesOf(index));
    }

    private Span<byte> BytesOf(int index) => bytes.AsSpan(index * bytesPerCell, bytesPerCell);

    private void Listen(TileStep step)
    {
        // Messages come in order of receiver, so no search is needed.
        var index = 0;
        foreach (var (to, _, signal) in step.Received<Signal>())
        {
            while (Entities[index] != to)
            {
                index++;
            }

            signals[index] = (signals[index] * 31) + signal.Bits;
        }
    }

    private void Advance(TileStep step, int index)
    {
        var cell = step.Entity;
        var random = key.With(cell).With(step.Number).With((long)signals[index]).Stream();
        var (changed, hash) = CellBytes.Change(BytesOf(index), ref random);
        signals[index] = random.NextBits() ^ hash;
        step.Tally(HotspotModel.ChangedBytesTally, changed);
        step.Tally(HotspotModel.SignalTally, (uint)signals[index]);

        if (cell > 0)
        {
            step.Send(cell - 1, new Signal(signals[index]));
        }

        if (cell < parameters.Cells - 1)
        {
            step.Send(cell + 1, new Signal(signals[index]));
        }
    }
}

using Holdfast.Livestock.Control;
using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Control.Zones;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock;

/// <summary>
/// The part of an iteration's world that every mechanism reads. Tiles see it as it stood last evening.
/// </summary>
internal sealed class Outbreak
{
    public Outbreak(LivestockModel model, Iteration iteration)
    {
        Parameters = model.Parameters;
        Landscape = model.Landscape;
        Variables = model.Variables;
        Types = [.. Parameters.Types];
        Dice = new Dice(iteration.Key, Parameters.FixedRandom);
        Ledger = [.. model.OpeningLedger];
        Status = new UnitStatus(Landscape);
        Cases = new Cases(Landscape.Count);
        Zones = new ZoneMap(Parameters.Zones, Landscape, Status);
        Diary = new Diary(model, this);
        ExposureRows = new ExposureRows(model, this);
        foreach (var unit in model.NotSusceptibleAtStart.Where(unit => model.Units[unit].State == UnitState.Destroyed))
        {
            Status.Mark(unit, UnitFlags.Destroyed);
            Zones.CountDestroyed(unit);
        }
    }

    public LivestockParameters Parameters { get; }

    public ProductionType[] Types { get; }

    public Landscape Landscape { get; }

    public Variables Variables { get; }

    public Dice Dice { get; }

    /// <summary>The value of each of the <see cref="Variables"/>.</summary>
    public double[] Ledger { get; }

    public UnitStatus Status { get; }

    public Cases Cases { get; }

    public ZoneMap Zones { get; }

    public Diary Diary { get; }

    public ExposureRows ExposureRows { get; }

    public ProductionType TypeOf(int unit) => Types[Landscape.Types[unit]];

    public void Count(CountFamily family, int cause, int unit) =>
        family.Add(Ledger, cause, Landscape.Types[unit], 1, Landscape.Sizes[unit]);

    public void Count(QueueFamily queue, int unit, int places) =>
        queue.Add(Ledger, Landscape.Types[unit], Landscape.Sizes[unit], places);

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(Ledger.AsSpan());
        Status.SaveOrLoad(state);
        Cases.SaveOrLoad(state);
        Zones.SaveOrLoad(state);
    }
}

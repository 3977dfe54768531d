using Holdfast.Livestock.Control;
using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Control.Zones;
using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Forecasts;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock;

/// <summary>
/// The part of an iteration's world that every mechanism reads. Tiles see it as it stood last evening.
/// </summary>
internal sealed class Outbreak
{
    private readonly int lastKnownDay;

    public Outbreak(LivestockModel model, Iteration iteration)
    {
        Policy = model.PolicyOn(1);
        Types = Policy.Types;
        History = model.Scenario.History;
        Pasts = model.Pasts;
        lastKnownDay = History.Until;
        Landscape = model.Landscape;
        Variables = model.Variables;
        Dice = new Dice(iteration.Key, Parameters.FixedRandom);
        if (model.Scenario.SharedPast is var (key, lastDay) && !Dice.IsFixed)
        {
            Dice = Dice with { SharedKey = key, FirstOwnDay = lastDay + 1 };
        }

        Given = new GivenInfections(model, Dice);
        Ledger = [.. model.OpeningLedger];
        Status = new UnitStatus(Landscape);
        Cases = new Cases(Landscape.Count);
        Zones = new ZoneMap(Parameters.Zones, Landscape, Status);
        Diary = new Diary(model, this);
        Stories = new Storyteller(model, this);
        ExposureRows = new ExposureRows(model, this);
        foreach (var unit in model.NotSusceptibleAtStart.Where(unit => model.Units[unit].State == UnitState.Destroyed))
        {
            Status.Mark(unit, UnitFlags.Destroyed);
            Zones.CountDestroyed(unit);
        }
    }

    /// <summary>The one in force on the day that tiles run next.</summary>
    public Policy Policy { get; private set; }

    public LivestockParameters Parameters => Policy.Parameters;

    public ProductionType[] Types { get; private set; }

    public KnownHistory History { get; }

    /// <summary>Null unless it is a forecast.</summary>
    public PastSampler? Pasts { get; }

    public GivenInfections Given { get; }

    public Landscape Landscape { get; }

    public Variables Variables { get; }

    public Dice Dice { get; }

    /// <summary>The value of each of the <see cref="Variables"/>.</summary>
    public double[] Ledger { get; }

    public UnitStatus Status { get; }

    public Cases Cases { get; }

    public ZoneMap Zones { get; }

    public Diary Diary { get; }

    public Storyteller Stories { get; }

    public ExposureRows ExposureRows { get; }

    /// <summary>Whether the day's infections, detections and culls are given, and not left to chance.</summary>
    public bool IsKnown(int day) => day <= lastKnownDay;

    public void Adopt(Policy policy)
    {
        Policy = policy;
        Types = policy.Types;
        Zones.Adopt(policy.Parameters.Zones);
    }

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

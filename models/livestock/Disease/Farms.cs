using System.Runtime.InteropServices;
using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Disease;

/// <summary>
/// A tile's farms. Each is visited only while it is infected, and on the days when its state changes.
/// </summary>
internal sealed class Farms(Landscape landscape)
{
    private readonly Dictionary<int, Farm> farms = [];
    private readonly Calendar<int> alarms = new();

    public IEnumerable<int> Units => farms.Keys;

    public IEnumerable<Farm> All => farms.Values;

    public List<Farm> Infected { get; } = [];

    public Farm this[int unit] => CollectionsMarshal.GetValueRefOrAddDefault(farms, unit, out _) ??= new Farm(unit);

    public void SetAlarm(Farm farm, int day)
    {
        if (day != 0 && day != farm.AlarmDay)
        {
            alarms.Add(day, farm.Unit);
        }

        farm.AlarmDay = day;
    }

    /// <summary>Moves each farm whose alarm is due into today's state.</summary>
    public void Wake(TileStep step, int day)
    {
        foreach (var unit in alarms.Take(day))
        {
            var farm = farms[unit];
            if (farm.AlarmDay == day)
            {
                Show(step, farm, farm.Health.StateOn(day));
                SetAlarm(farm, farm.State == UnitState.Destroyed ? 0 : farm.Health.NextChangeAfter(day));
            }
        }

        Infected.RemoveAll(farm => !farm.IsInfected);
    }

    public Farm SaveOrLoad(int unit, StateArchive state)
    {
        var farm = this[unit];
        farm.SaveOrLoad(state);
        if (state.IsLoading && farm.AlarmDay != 0)
        {
            alarms.Add(farm.AlarmDay, unit);
        }

        if (state.IsLoading && farm.IsInfected)
        {
            Infected.Add(farm);
        }

        return farm;
    }

    private void Show(TileStep step, Farm farm, UnitState state)
    {
        var (type, size) = (landscape.Types[farm.Unit], landscape.Sizes[farm.Unit]);
        step.TallyPair(Tallies.InState(type, farm.State), -1, -size);
        step.TallyPair(Tallies.InState(type, state), 1, size);

        var wasInfected = farm.IsInfected;
        farm.State = state;
        farm.IsKnownClinical = false;
        if (!farm.IsInfected)
        {
            farm.Plumes = null;
        }
        else if (!wasInfected)
        {
            Infected.Add(farm);
        }
    }
}

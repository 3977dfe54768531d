using System.Runtime.InteropServices;
using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Disease;

/// <summary>
/// A tile's farms. Each is visited only while it is infected, and on the days when its state changes.
/// </summary>
internal sealed class Farms(Landscape landscape, double[] sizeFactors)
{
    private readonly Farm?[] byUnit = new Farm[landscape.Count];
    private readonly List<Farm> infected = [];
    private readonly Calendar<int> alarms = new();

    public List<Farm> All { get; } = [];

    public ReadOnlySpan<Farm> Infected => CollectionsMarshal.AsSpan(infected);

    public Farm this[int unit] => byUnit[unit] ?? Add(unit);

    public Farm? Find(int unit) => byUnit[unit];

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
            var farm = this[unit];
            if (farm.AlarmDay == day)
            {
                Show(step, farm, farm.Health.StateOn(day));
                SetAlarm(farm, farm.State == UnitState.Destroyed ? 0 : farm.Health.NextChangeAfter(day));
            }
        }

        DropRecovered();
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
            infected.Add(farm);
        }

        return farm;
    }

    private Farm Add(int unit)
    {
        var sizeFactor = sizeFactors.Length == 0 ? 0 : sizeFactors[unit];
        var farm = new Farm(unit, landscape.Types[unit], landscape.Sizes[unit], sizeFactor);
        All.Add(farm);
        return byUnit[unit] = farm;
    }

    /// <summary>Their order does not matter, so the last fills each gap and no other has to move.</summary>
    private void DropRecovered()
    {
        for (var place = infected.Count - 1; place >= 0; place--)
        {
            if (!infected[place].IsInfected)
            {
                infected[place] = infected[^1];
                infected.RemoveAt(infected.Count - 1);
            }
        }
    }

    private void Show(TileStep step, Farm farm, UnitState state)
    {
        var type = farm.Type;
        var size = farm.Size;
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
            infected.Add(farm);
        }
    }
}

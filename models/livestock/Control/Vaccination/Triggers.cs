using Holdfast.Livestock.Control.Destruction;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>Judges the rules that start and stop vaccination, from each unit's first detection.</summary>
internal sealed class Triggers(VaccinationProgramme programme, DestructionQueue destruction)
{
    /// <summary>In order of day, and only since the last stop.</summary>
    private readonly List<FirstDetections> counted = [];
    private int stopDay;

    public bool HasStopped => stopDay != 0;

    public void CountFirstDetection(int day, int type)
    {
        for (var index = counted.Count - 1; index >= 0 && counted[index].Day == day; index--)
        {
            if (counted[index].Type == type)
            {
                counted[index] = counted[index] with { Units = counted[index].Units + 1 };
                return;
            }
        }

        counted.Add(new FirstDetections(day, type, 1));
    }

    public VaccinationTrigger? Firing(int day) =>
        programme.Triggers.FirstOrDefault(trigger => trigger.IsRestartOnly == HasStopped && Fires(trigger, day));

    public bool TryStop(int startDay, int day)
    {
        bool IsMet(VaccinationStop rule) =>
            startDay <= day - rule.Days && Count(rule.Types, day, rule.Days) <= rule.MostDetections;

        if (!programme.Stops.Any(IsMet))
        {
            return false;
        }

        stopDay = day;
        counted.Clear();
        return true;
    }

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(counted);
        state.Keep(ref stopDay);
    }

    private bool Fires(VaccinationTrigger trigger, int day)
    {
        var types = trigger.Types;
        var days = trigger.Days;
        var needed = Math.Max(1, trigger.Count);
        return trigger.Kind switch
        {
            TriggerKind.Detections => Count(types, day, day) >= needed,
            TriggerKind.DetectionRate => Count(types, day, days) >= needed,
            TriggerKind.DisseminationRate =>
                Count(types, day, 1) > 0
                && Count(types, day - days, days) is > 0 and var earlier
                && (double)Count(types, day, days) / earlier >= trigger.Ratio,
            TriggerKind.DaysSinceFirstDetection => Count(types, day - Math.Max(1, days) + 1, day) > 0,
            TriggerKind.SpreadBetweenGroups => trigger.Groups.Count(group => Count(group, day, day) > 0) >= needed,
            _ => day - days > stopDay && types.Any(type => destruction.IsStillWaiting(day - days, type)),
        };
    }

    /// <summary>The first detections of the types over so many days, up to and including the last.</summary>
    private int Count(IReadOnlyList<int> types, int lastDay, int days)
    {
        var units = 0;
        for (var index = counted.Count - 1; index >= 0 && counted[index].Day > (long)lastDay - days; index--)
        {
            units += counted[index].Day <= lastDay && types.Contains(counted[index].Type) ? counted[index].Units : 0;
        }

        return units;
    }

    private readonly record struct FirstDetections(int Day, int Type, int Units);
}

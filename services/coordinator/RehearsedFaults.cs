using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator;

/// <summary>Tells the workers of the faults that the scenario rehearses.</summary>
internal static class RehearsedFaults
{
    /// <summary>A slow worker stays slow, so that fault is always armed.</summary>
    /// <param name="steps">Those that the run has taken.</param>
    public static List<ArmedFault> Arm(RunPlan plan, Crew crew, RunHistory history, long steps) =>
    [
        .. ListPossible(plan, crew)
            .Where(each => each.Item.Kind == RehearsalKind.Slow || !history.Counts.FiredFaults.Contains(each.Index))
            .OrderBy(each => each.Item.Step)
            .Select(each => new ArmedFault(
                each.Index,
                crew.Founders[each.Item.Worker - 1],
                Math.Max(0, each.Item.Step - 1 - steps),
                each.Item.Kind,
                each.Item.Factor)
            {
                Target = each.Item.Target,
            }),
    ];

    public static void CountSlowdowns(RunPlan plan, Crew crew, RunHistory history, long steps)
    {
        foreach (var (index, fault) in ListPossible(plan, crew))
        {
            if (fault.Kind == RehearsalKind.Slow && fault.Step <= steps)
            {
                history.CountRehearsal(index);
            }
        }
    }

    /// <summary>Whether the scenario has had this worker killed.</summary>
    public static bool HaveKilled(RunPlan plan, Crew crew, RunHistory history, string worker) =>
        ListPossible(plan, crew).Any(each => each.Item.Kind == RehearsalKind.Kill
            && crew.Founders[each.Item.Worker - 1] == worker
            && history.Counts.FiredFaults.Contains(each.Index));

    private static IEnumerable<(int Index, RehearsedFault Item)> ListPossible(RunPlan plan, Crew crew) =>
        plan.Faults.Index().Where(each => each.Item.Worker <= crew.Founders.Count);
}

namespace Holdfast.Coordinator;

/// <summary>Tells the workers of the faults that the scenario rehearses. Only a decorator there acts on them.</summary>
internal static class RehearsedFaults
{
    /// <summary>A slow worker stays slow, so that fault is always armed.</summary>
    /// <param name="steps">Those that the run has taken.</param>
    public static List<ArmedFault> Arm(RunPlan plan, RunRecord run, long steps) =>
    [
        .. from each in ListPossible(plan, run)
           where each.Fault.Kind == RehearsalKind.Slow || !each.HasFired
           orderby each.Fault.Step
           let stepsLeft = Math.Max(0, each.Fault.Step - 1 - steps)
           select new ArmedFault(each.Index, each.Worker, stepsLeft, each.Fault.Kind, each.Fault.Factor)
           {
               Target = each.Fault.Target,
           },
    ];

    public static void CountSlowdowns(RunPlan plan, RunRecord run, long steps)
    {
        foreach (var each in ListPossible(plan, run))
        {
            if (each.Fault.Kind == RehearsalKind.Slow && each.Fault.Step <= steps)
            {
                run.History.CountRehearsal(each.Index);
            }
        }
    }

    /// <summary>Whether the scenario has had this worker killed.</summary>
    public static bool HaveKilled(RunPlan plan, RunRecord run, string worker) =>
        ListPossible(plan, run)
            .Any(each => each.Fault.Kind == RehearsalKind.Kill && each.Worker == worker && each.HasFired);

    private static IEnumerable<(int Index, RehearsedFault Fault, string Worker, bool HasFired)> ListPossible(
        RunPlan plan,
        RunRecord run) =>
        from each in plan.Faults.Index()
        let worker = run.Workers.FirstMembers.ElementAtOrDefault(each.Item.Worker - 1)
        where worker is not null
        select (each.Index, each.Item, worker, run.History.Counts.FiredFaults.Contains(each.Index));
}

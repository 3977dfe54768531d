namespace Holdfast.Coordinator;

/// <summary>Tells the workers of the faults that the scenario rehearses.</summary>
public sealed partial class RunState
{
    /// <summary>A slow worker stays slow, so that fault is armed in every round.</summary>
    private List<ArmedFault> ArmFaults(long steps) =>
        [
            .. ListPossibleFaults()
                .Where(each => each.Item.Kind == RehearsalKind.Slow || !History.Counts.FiredFaults.Contains(each.Index))
                .OrderBy(each => each.Item.Step)
                .Select(each => new ArmedFault(
                    each.Index,
                    Crew.Founders[each.Item.Worker - 1],
                    Math.Max(0, each.Item.Step - 1 - steps),
                    each.Item.Kind,
                    each.Item.Factor)
                {
                    Target = each.Item.Target,
                }),
        ];

    private void CountSlowdowns(long steps)
    {
        foreach (var (index, fault) in ListPossibleFaults())
        {
            if (fault.Kind == RehearsalKind.Slow && fault.Step <= steps)
            {
                History.CountRehearsal(index);
            }
        }
    }

    private IEnumerable<(int Index, RehearsedFault Item)> ListPossibleFaults() =>
        Plan!.Faults.Index().Where(each => each.Item.Worker <= Crew.Founders.Count);
}

namespace Holdfast.Coordinator.Replicas;

/// <summary>What a run is told when its copies keep finding no majority.</summary>
internal static class SplitCauses
{
    public const string TooFewWorkers =
        "The copies of this run keep disagreeing, and too few workers are left to outvote a wrong one. "
        + "Add workers, or mend those that the run left. Then resume the run.";

    public const string NotDeterministic =
        "The copies of this run keep disagreeing, so the model is not deterministic. "
        + "Run 'holdfast check' on the scenario to find the entity and step at fault.";
}

namespace Holdfast.Coordinator.Replicas;

/// <summary>What a run does when its copies keep finding no majority.</summary>
internal static class SplitVotes
{
    /// <summary>A faulty machine would not spoil this many tries in a row.</summary>
    public const int MostTries = 3;

    public const string NotDeterministic =
        "The copies of this run keep disagreeing, so the model is not deterministic. "
        + "Run 'holdfast check' on the scenario to find the entity and step at fault.";

    private const string TooFewWorkers =
        "The copies of this run keep disagreeing, and too few workers are left to outvote a wrong one. "
        + "Add workers, or mend those that the run left. Then resume the run.";

    /// <param name="copies">How many took part in the last vote.</param>
    /// <returns>Suspended if one wrong machine could explain it, and otherwise failed.</returns>
    public static RunStatus GiveUp(RunHistory history, ReplicationSettings replication, int copies)
    {
        // Workers that the run itself outvoted count as present, since a model that is not deterministic gets honest
        // ones outvoted.
        if (replication.Mode == ReplicationMode.Byzantine
            && copies + history.Counts.Quarantined.Count < replication.CountCopies())
        {
            history.SetError(TooFewWorkers);
            return RunStatus.Suspended;
        }

        history.SetError(NotDeterministic);
        history.Counts = history.Counts with { Quarantined = [] };
        return RunStatus.Failed;
    }
}

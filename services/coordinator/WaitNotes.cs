using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator;

/// <summary>What a run's summary says while it waits.</summary>
public static class WaitNotes
{
    public const string NoWorker = "No worker is alive. The run will go on when one joins.";

    public static string OfQueue(AssignedWorkers workers) => workers.RunsAlone
        ? "Waiting for the other runs to end, since memory ran out."
        : "Waiting for earlier runs to end.";

    public static string OfVote(int quorum) => $"A vote takes {quorum} workers. The run will go on when it has them.";
}

namespace Holdfast.Coordinator.Checkpoints;

/// <summary>Reads what the checkpoint policy needs from an outlook, which may be stale or nonsense.</summary>
public static class CheckpointOutlook
{
    /// <param name="closed">The round that has just closed.</param>
    /// <returns>The next round's length, or 0 if the outlook does not tell.</returns>
    public static double RoundSeconds(RunOutlook outlook, RoundOpened closed, int nextSteps) =>
        IsFresh(outlook, closed)
            ? Figure.OrZero(outlook.StepSeconds.ElementAtOrDefault(closed.Round - outlook.Basis.Round))
                * nextSteps
            : 0;

    /// <returns>How many times as large as this checkpoint the next will be, or 1 if that is not known.</returns>
    public static double Growth(RunOutlook outlook, RoundOpened closed, int checkpoint)
    {
        var place = checkpoint - outlook.Checkpoint;
        var bytes = Figure.OrZero(outlook.CheckpointBytes.ElementAtOrDefault(place));
        var nextBytes = Figure.OrZero(outlook.CheckpointBytes.ElementAtOrDefault(place + 1));
        return IsFresh(outlook, closed) && bytes >= 1 && nextBytes >= 1 ? nextBytes / bytes : 1;
    }

    private static bool IsFresh(RunOutlook outlook, RoundOpened closed) =>
        outlook.Basis.Epoch == closed.Epoch && closed.Round - outlook.Basis.Round is >= 0 and < RoundForecast.Horizon;
}

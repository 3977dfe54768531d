namespace Holdfast.Worker.Liveness;

/// <summary>
/// Keeps the quickest of the last few round trips. The others also show how busy the two ends were, which is not the
/// network's doing.
/// </summary>
internal sealed class LatencyGauge(Func<Task<TimeSpan>> ping)
{
    private const int LeastTrips = 3;
    private const int MostTrips = 10;

    private readonly Queue<double> trips = new();
    private Task<TimeSpan>? underWay;

    /// <summary>Collects the last trip and starts the next, without waiting for either.</summary>
    /// <returns>In seconds. Null until a few have come back, and while the other end cannot be reached.</returns>
    public double? Read()
    {
        if (underWay is { IsCompletedSuccessfully: true })
        {
            trips.Enqueue(underWay.Result.TotalSeconds);
        }
        else if (underWay is { IsCompleted: true })
        {
            trips.Clear();
        }

        if (trips.Count > MostTrips)
        {
            trips.Dequeue();
        }

        underWay = underWay is { IsCompleted: false } ? underWay : ping();
        return trips.Count < LeastTrips ? null : trips.Min();
    }
}

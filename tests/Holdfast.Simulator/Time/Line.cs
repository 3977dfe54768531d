namespace Holdfast.Simulator.Time;

/// <summary>Keeps what travels on one connection in order.</summary>
internal sealed class Line
{
    private TimeSpan last;

    /// <returns>When it arrives.</returns>
    public TimeSpan Join(TimeSpan soonest) => last = soonest > last ? soonest : last;
}

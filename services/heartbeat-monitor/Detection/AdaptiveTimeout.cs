namespace Holdfast.HeartbeatMonitor;

/// <summary>
/// How long a worker may be silent before it is suspected. It follows the longest recent gap, not the mean, because a
/// busy machine's heartbeats are mostly on time and now and then very late.
/// </summary>
internal sealed class AdaptiveTimeout
{
    private const double LeastSeconds = 1;
    private const double MostSeconds = 5;
    private const double Margin = 1.5;

    /// <summary>At four heartbeats a second, a gap's weight halves in about ten seconds.</summary>
    private const double Decay = 0.983;

    private double peakSeconds;

    public TimeSpan Value => TimeSpan.FromSeconds(Math.Clamp(Margin * peakSeconds, LeastSeconds, MostSeconds));

    public void Observe(TimeSpan gap) =>
        peakSeconds = Math.Max(Math.Min(gap.TotalSeconds, MostSeconds), Decay * peakSeconds);
}

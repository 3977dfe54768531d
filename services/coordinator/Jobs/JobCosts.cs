namespace Holdfast.Coordinator.Jobs;

/// <summary>The profiler's forecast of what a study's jobs take, along its list of jobs.</summary>
/// <param name="Seconds">Of a job in each of some equal stretches of the list.</param>
public sealed record JobCosts(Floats Seconds, CostAccuracy Accuracy)
{
    /// <returns>Null if the forecast cannot be used.</returns>
    public static JobCosts? Of(JobCostsForecast forecast)
    {
        var seconds = forecast.Seconds.Read();
        var isSound = !seconds.IsEmpty && Figure.AreSound(seconds) && !seconds.Contains(0)
            && double.IsFinite(forecast.Accuracy.Error + forecast.Accuracy.MeanError);
        return isSound ? new JobCosts(forecast.Seconds, forecast.Accuracy) : null;
    }

    /// <summary>Whether it has done better than the plain mean, and so should be followed.</summary>
    public bool IsTrusted() => Accuracy.Error < Accuracy.MeanError;

    /// <param name="share">Of the jobs, those that come before it.</param>
    public double SecondsAt(double share) => Seconds.Read()[PlaceOf(share)];

    /// <summary>Turns a share of the jobs into a share of the time.</summary>
    public double Weigh(double share)
    {
        var seconds = Seconds.Read().ToArray();
        var place = PlaceOf(share);
        var before = seconds[..place].Sum() + (seconds[place] * ((share * seconds.Length) - place));
        return Math.Clamp(before / seconds.Sum(), 0, 1);
    }

    private int PlaceOf(double share) => Math.Clamp((int)(share * Seconds.Read().Length), 0, Seconds.Read().Length - 1);
}

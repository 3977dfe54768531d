namespace Holdfast.Profiler.Forecasts;

/// <summary>
/// How far an iteration ages from round to round, as the logarithm of a ratio of steps. Early rounds hold many light
/// steps, so work that grows with age can multiply from one round to the next.
/// </summary>
internal sealed class AgeGrowth
{
    private double age;
    private double done;
    private double nextSteps;

    /// <summary>From the middle of the round before the last to the middle of the last.</summary>
    public double Latest { get; private set; }

    public void Observe(RoundClosed closed)
    {
        var first = closed.Shards[0];
        var before = age;
        done = Figure.OrZero(first.Place?.StepsDone ?? 0);
        nextSteps = Math.Max(1, closed.NextSteps);
        age = Math.Max(1, done - (Math.Max(0, first.Steps) / 2.0));
        Latest = before > 0 ? Math.Max(0, Math.Log(age / before)) : 0;
    }

    /// <summary>From the middle of the last round to the middle of one to come.</summary>
    public double Ahead(int distance) => Math.Log((done + ((distance - 0.5) * nextSteps)) / age);
}

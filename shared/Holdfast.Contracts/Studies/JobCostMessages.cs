namespace Holdfast.Contracts;

// These are not IRunMessages: a profiler that fails must not fail the run.

/// <summary>Tells the profiler what some jobs of a study took.</summary>
/// <param name="Samples">For each job, its seconds and then its point's value of each key.</param>
public sealed record JobsTimed(Guid Run, int Keys, Floats Samples)
{
    /// <summary>Now and then: the values of evenly spaced points of the whole study, to forecast.</summary>
    public Floats Probes { get; init; } = Floats.None;
}

/// <param name="Seconds">What a job takes in each of some equal stretches of the study's list of jobs.</param>
public sealed record JobCostsForecast(Guid Run, Floats Seconds, CostAccuracy Accuracy);

/// <summary>The total absolute error of forecasts over the total time, for jobs not yet learned from.</summary>
/// <param name="MeanError">The same for expecting every job to take the mean so far.</param>
public sealed record CostAccuracy(int Jobs, double Error, double MeanError);

using Holdfast.Scenarios;

namespace Holdfast.Embedded;

/// <summary>A run that is ready for this process's services.</summary>
/// <param name="Submission">It holds the plan.</param>
/// <param name="Scenario">For a sweep, that of its first point.</param>
internal sealed record HostedWork(RunSubmitted Submission, LoadedScenario Scenario)
{
    /// <summary>Loads a sweep's point by its folder.</summary>
    public Func<string, LoadedScenario>? LoadPoint { get; init; }

    public RunPlan Plan => Submission.Planned!.Plan!;
}

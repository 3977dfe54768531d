using Holdfast.Hosting;

namespace Holdfast.Coordinator.Reviews;

/// <summary>How a run's workers are chosen. The last two are there to compare the first with.</summary>
public enum WorkerChoice
{
    Ranked,
    Unranked,
    Random,
}

internal static class WorkerChoices
{
    private const string Variable = "HOLDFAST_WORKER_CHOICE";

    public static WorkerChoice FromEnvironment() => Variables.Text(Variable)?.ToLowerInvariant() switch
    {
        null or "ranked" => WorkerChoice.Ranked,
        "unranked" => WorkerChoice.Unranked,
        "random" => WorkerChoice.Random,
        var text => throw new BadSettingException($"{Variable} is '{text}'. Set it to ranked, unranked or random."),
    };
}

namespace Holdfast.Sdk;

/// <summary>A request that every iteration repeat one iteration up to a step, and go its own way after it.</summary>
/// <param name="Seed">The seed of the run that the past is from.</param>
/// <param name="Iteration">The iteration of that run.</param>
/// <param name="Step">The last step that is shared. Null if the model is to choose.</param>
/// <param name="Changes">What holds from the next step: values as typed, by their keys below <c>parameters</c>.</param>
public sealed record SharedPast(
    long Seed,
    int Iteration,
    long? Step,
    IReadOnlyList<(string Key, string Value)> Changes);

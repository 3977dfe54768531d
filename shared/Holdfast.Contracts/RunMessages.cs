namespace Holdfast.Contracts;

/// <summary>A message about one run. If handling it throws, that run fails with the cause.</summary>
public interface IRunMessage
{
    Guid Run { get; }
}

/// <param name="Workers">The names of the workers that the run may use.</param>
/// <param name="StartedAt">When the user asked for the run.</param>
/// <param name="LoadSeconds">How long the scenario took to read.</param>
public sealed record RunSubmitted(
    Guid Run,
    RunPlan Plan,
    IReadOnlyList<string> Workers,
    DateTimeOffset StartedAt,
    double LoadSeconds) : IRunMessage;

public sealed record CancelRequested(Guid Run) : IRunMessage;

/// <summary>Something other than the model threw, and the run cannot go on.</summary>
/// <param name="Cause">One line for the user.</param>
/// <param name="Details">The stack trace.</param>
public sealed record RunFaulted(Guid Run, string Cause, string Details)
{
    public static RunFaulted By(Guid run, Exception exception)
    {
        // The outer message often names the file, and the inner one says what was wrong with it.
        var (outer, inner) = (exception.Message, exception.GetBaseException().Message);
        return new(
            run,
            outer.Contains(inner, StringComparison.Ordinal) ? outer : $"{outer} {inner}",
            exception.ToString());
    }
}

/// <summary>Sent after each round, and once more when the run ends.</summary>
public sealed record RunChanged(RunSummary Summary);

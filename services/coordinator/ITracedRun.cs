namespace Holdfast.Coordinator;

/// <summary>What traces and metrics tell of any run, whichever saga has it.</summary>
internal interface ITracedRun
{
    Guid CorrelationId { get; }

    DateTimeOffset SubmittedAt { get; }

    RunPlan? Plan { get; }

    RunHistory History { get; }

    TraceMarks Trace { get; }
}

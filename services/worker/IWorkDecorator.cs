using Holdfast.Engine;

namespace Holdfast.Worker;

/// <summary>Is put around a worker's work from outside. A worker that may not rehearse faults has none.</summary>
internal interface IWorkDecorator
{
    IRoundWork Wrap(ICountedWork work, WorkTerms terms);

    IStepper Wrap(Shard engine, WorkTerms terms);
}

/// <summary>What a decorator is told of a round, or of a worker's leases.</summary>
internal sealed record WorkTerms(
    Guid Run,
    string Worker,
    ReplicationMode Replication,
    IReadOnlyList<ArmedFault> Faults);

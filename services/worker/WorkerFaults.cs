using Holdfast.Scenarios;
using Holdfast.Worker.Replicas;

namespace Holdfast.Worker;

/// <summary>Tells the faults that another worker might not have from those that any would.</summary>
internal static class WorkerFaults
{
    /// <inheritdoc cref="RunFaulted.By"/>
    public static RunFaulted? Describe(Guid run, string worker, Exception exception, int? epoch)
    {
        var fault = exception switch
        {
            NoMajorityException deadlock => new(run, deadlock.Kind, exception.Message) { Epoch = epoch },
            WorkerUnfitException => new(run, FaultKind.WorkerUnfit, exception.Message) { Epoch = epoch },
            _ => RunFaulted.By(run, exception, epoch),
        };
        return fault?.Kind is FaultKind.OutOfMemory or FaultKind.WorkerUnfit ? fault with { Worker = worker } : fault;
    }
}

namespace Holdfast.Contracts;

public enum FaultKind
{
    /// <summary>Trying again would not help, so the run fails. It keeps its checkpoints.</summary>
    Fatal,

    /// <summary>The run is suspended until someone has made room.</summary>
    StoreFull,

    /// <summary>Rows or inputs have gone from the store, so the inputs are checked and the run rolled back.</summary>
    ItemLost,

    /// <summary>The checkpoint being loaded cannot be read, so the one before is tried.</summary>
    CheckpointDamaged,

    /// <summary>A worker does not have the state that the open round follows from, so the run is rolled back.</summary>
    CopyLost,

    /// <summary>The copies of a shard disagree, and none can be believed.</summary>
    NoMajority,

    /// <summary>A worker is about to die as the scenario asks.</summary>
    Rehearsed,

    /// <summary>Too few copies of a shard spoke in time, though none was contradicted.</summary>
    NoQuorum,

    /// <summary>The run is suspended until someone has given it access to its store.</summary>
    StoreRefused,

    /// <summary>The run leaves that worker, or waits until it can have the workers alone, or is suspended.</summary>
    OutOfMemory,

    /// <summary>A worker cannot load a scenario that is sound. The run leaves that worker, or is suspended.</summary>
    WorkerUnfit,

    /// <summary>A handler of the model has not returned for a long time. The user is warned.</summary>
    SlowHandler,
}

/// <summary>Something other than the model has gone wrong.</summary>
/// <param name="Cause">One line for the user.</param>
public sealed record RunFaulted(Guid Run, FaultKind Kind, string Cause)
{
    /// <summary>The stack trace.</summary>
    public string? Details { get; init; }

    /// <summary>The epoch in which it happened, or null if it matters in any.</summary>
    public int? Epoch { get; init; }

    /// <summary>For a lost copy: the round that could not be run, and the latest epoch that the worker knows.</summary>
    public Guid? Stamp { get; init; }

    public int KnownEpoch { get; init; }

    /// <summary>For a lost copy: workers whose process has been replaced before anyone missed it.</summary>
    public IReadOnlyList<string> Restarted { get; init; } = [];

    /// <summary>For a rehearsed fault: its place in the plan.</summary>
    public int Rehearsal { get; init; }

    /// <summary>For a lack of memory or an unfit worker: the worker concerned, if any.</summary>
    public string? Worker { get; init; }

    /// <summary>What the user must do before resuming. Null unless the fault is a machine's.</summary>
    public string? FindCure() => Kind switch
    {
        FaultKind.StoreFull => "Make room, and then resume the run.",
        FaultKind.StoreRefused => "Then resume the run.",
        FaultKind.OutOfMemory => "Give it more memory, or another number of workers, and then resume the run.",
        FaultKind.WorkerUnfit => "Once a worker can load it, resume the run.",
        _ => null,
    };

    /// <returns>Null if the store is only out of reach, since whatever was asked will be asked again.</returns>
    public static RunFaulted? By(Guid run, Exception exception, int? epoch = null)
    {
        var (kind, cause) = Classify(exception);
        return kind is null ? null : new(run, kind.Value, cause) { Details = exception.ToString(), Epoch = epoch };
    }

    private static (FaultKind? Kind, string Cause) Classify(Exception exception)
    {
        for (var link = exception; link is not null; link = link.InnerException)
        {
            switch (link)
            {
                case StoreException store:
                    return (KindOf(store.Trouble), store.Message);
                case InsufficientMemoryException:
                    return (FaultKind.OutOfMemory, link.Message);
                case OutOfMemoryException:
                    var megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
                    return (FaultKind.OutOfMemory, $"The process ran out of memory. It may use {megabytes:N0} MB.");
            }
        }

        // The outer message often names the file, and the inner one says what was wrong with it.
        var outer = exception.Message;
        var inner = exception.GetBaseException().Message;
        return (FaultKind.Fatal, outer.Contains(inner, StringComparison.Ordinal) ? outer : $"{outer} {inner}");
    }

    private static FaultKind? KindOf(StoreTrouble trouble) => trouble switch
    {
        StoreTrouble.Full => FaultKind.StoreFull,
        StoreTrouble.Refused => FaultKind.StoreRefused,
        StoreTrouble.Damaged => FaultKind.ItemLost,
        _ => null,
    };
}

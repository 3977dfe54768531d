namespace Holdfast.Coordinator.Rounds;

/// <summary>What handling a message has brought about. <see cref="RunSaga"/> says where each of these leads.</summary>
public enum RunEvent
{
    None,

    /// <summary>The run has its workers, and may have a checkpoint to go on from.</summary>
    CheckpointNeeded,

    /// <summary>The workers have gone while the checkpoint was being looked for.</summary>
    WorkersMissing,

    /// <summary>The run is an ensemble or a sweep.</summary>
    JobsChosen,
    EpochStarted,

    /// <summary>Every shard has reported, or the voter has accepted the round.</summary>
    RoundClosed,

    /// <summary>No merge or checkpoint holds up the next round.</summary>
    BarrierCleared,

    /// <summary>The last iteration has ended, or the model has thrown.</summary>
    RoundsFinished,

    /// <summary>Work is lost, or has been saved so that other workers can take it. This begins a rollback.</summary>
    EpochEnded,

    /// <summary>The same, when the store has lost something and so the inputs must be checked first.</summary>
    InputsLost,
    CancelAccepted,
    Suspended,
    Cancelled,
    Failed,
    Completed,
}

using Holdfast.Worker.Shares;

namespace Holdfast.Worker;

/// <summary>Gives a worker's copies their turns: a thread, or the fault simulator's stand-in for one.</summary>
internal interface IWorkerLoop : IDisposable
{
    CpuCap Cap { get; }

    void Give(IRoundWork work);

    /// <summary>Says that a copy which had to wait may now go on.</summary>
    void Wake();
}

internal delegate IWorkerLoop StartWorkerLoop(string name, bool hasOwnCore, CpuCap cap);

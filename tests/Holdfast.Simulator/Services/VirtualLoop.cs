using Holdfast.Worker;
using Holdfast.Worker.Shares;

namespace Holdfast.Simulator.Services;

/// <summary>
/// Stands in for a worker's thread. A turn is done at once, and the next waits until it would have ended.
/// </summary>
internal sealed class VirtualLoop(Node node, CpuCap cap, TimeSpan pace) : IWorkerLoop
{
    private readonly OpenWork open = new();
    private bool isAwake;

    /// <summary>Whether a lease should measure exactly the time that its turns take.</summary>
    public bool IsMeasured { get; init; }

    public CpuCap Cap => cap;

    public void Give(IRoundWork work)
    {
        open.Add(work);
        Wake();
    }

    public void Wake()
    {
        if (!isAwake)
        {
            isAwake = true;
            node.Process.After(node.Clock.Lead, Work);
        }
    }

    public void Dispose() => node.Process.Kill();

    private void Work()
    {
        isAwake = false;
        node.Clock.CostOfALook = pace * node.Process.Slowdown;
        node.Clock.IsNextLookFree = IsMeasured;
        var isBusy = open.GiveEachATurn();
        node.Clock.CostOfALook = TimeSpan.Zero;
        if (isBusy)
        {
            Wake();
        }
    }
}

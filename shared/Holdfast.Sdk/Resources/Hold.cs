namespace Holdfast.Sdk.Processes;

/// <summary>
/// A claim on one server of a <see cref="Resource"/>. A process keeps it with <c>using</c>, so that the server is given
/// back when the process leaves the scope or is interrupted.
/// </summary>
public readonly record struct Hold : IDisposable
{
    internal Hold(int facility, int slot, long order)
    {
        Facility = facility;
        Slot = slot;
        Order = order;
    }

    /// <summary>True if the process ran out of patience, and so holds nothing.</summary>
    public bool GaveUp => Order == 0;

    internal int Facility { get; }

    internal int Slot { get; }

    internal long Order { get; }

    /// <summary>In a process, gives the server back if it is still held.</summary>
    public void Dispose()
    {
        if (!GaveUp)
        {
            var runner = ProcessRunner.Current;
            (runner.Table.FacilityAt(Facility) as Resource)?.TryRelease(this, runner.Context);
        }
    }
}

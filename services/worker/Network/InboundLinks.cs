using System.Collections.Immutable;
using System.Runtime.ExceptionServices;

namespace Holdfast.Worker.Network;

/// <summary>
/// Decides which thread reads the links. A worker that is waiting for a parcel polls them itself, since waking another
/// thread takes as long as a short step. At other times each link's own thread does.
/// </summary>
internal sealed class InboundLinks : IDisposable
{
    /// <summary>The worker polls only between steps, so this is how long a parcel may lie unread during one.</summary>
    private static readonly TimeSpan LongestUnread = TimeSpan.FromMilliseconds(20);

    private readonly ManualResetEventSlim workerSleeps = new(initialState: true, spinCount: 0);
    private ImmutableArray<PolledLink> polled = [];

    /// <summary>Reads a link on the calling thread, until it ends.</summary>
    /// <exception cref="InvalidDataException">It has brought a bad frame.</exception>
    public void Serve(InboundLink link)
    {
        while (!link.CanBePolled)
        {
            link.Read();
        }

        var entry = new PolledLink(link);
        ImmutableInterlocked.Update(ref polled, links => links.Add(entry));
        try
        {
            while (link.WaitForBytes())
            {
                entry.Failure?.Throw();
                link.Poll();
                workerSleeps.Wait(LongestUnread);
            }
        }
        finally
        {
            ImmutableInterlocked.Update(ref polled, links => links.Remove(entry));
        }
    }

    /// <summary>For the worker's thread. It neither blocks nor throws.</summary>
    /// <returns>False if there is no link to poll.</returns>
    public bool Poll()
    {
        workerSleeps.Reset();
        var links = polled;
        foreach (var entry in links)
        {
            try
            {
                if (entry.Failure is null)
                {
                    entry.Link.Poll();
                }
            }
            catch (Exception error)
            {
                entry.Failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        return !links.IsEmpty;
    }

    public void StopPolling() => workerSleeps.Set();

    public void Dispose() => StopPolling();

    private sealed class PolledLink(InboundLink link)
    {
        public InboundLink Link => link;

        /// <summary>What the worker met, for the link's own thread to end with.</summary>
        public ExceptionDispatchInfo? Failure { get; set; }
    }
}

using System.Collections.Concurrent;
using Holdfast.Worker.Copies;

namespace Holdfast.Worker;

/// <summary>One shard's part in one round.</summary>
internal sealed record Assignment(HostedRun Run, RoundOpened Round, int Shard);

/// <summary>
/// A dedicated thread that takes turns among the copies that have a round open. Only this loop waits.
/// </summary>
internal sealed class WorkerThread : IDisposable
{
    /// <summary>Another shard's batch is often microseconds away, and waking a blocked thread takes longer.</summary>
    private const int SpinsBeforeBlocking = 100;

    private readonly ManualResetEventSlim doorbell = new(initialState: false, SpinsBeforeBlocking);
    private readonly ConcurrentQueue<Assignment> inbox = new();
    private readonly List<Assignment> open = [];
    private readonly RoundReporter reporter;
    private volatile bool isStopped;

    public WorkerThread(string name, RoundReporter reporter)
    {
        this.reporter = reporter;

        // In the background, so that a model stuck in a step cannot keep the process alive.
        new Thread(Work) { Name = name, IsBackground = true }.Start();
    }

    public void Give(Assignment assignment)
    {
        inbox.Enqueue(assignment);
        Wake();
    }

    public void Wake() => doorbell.Set();

    public void Dispose()
    {
        isStopped = true;
        Wake();
    }

    private void Work()
    {
        while (true)
        {
            // Reset before looking, so that a ring between the look and the wait is not lost.
            doorbell.Reset();
            if (isStopped)
            {
                return;
            }

            while (inbox.TryDequeue(out var assignment))
            {
                open.Add(assignment);
            }

            var isAnyBusy = false;
            for (var index = open.Count - 1; index >= 0; index--)
            {
                var turn = TakeTurn(open[index]);
                isAnyBusy |= turn == Turn.Worked;
                if (turn == Turn.RoundOver)
                {
                    open.RemoveAt(index);
                }
            }

            if (!isAnyBusy)
            {
                doorbell.Wait();
            }
        }
    }

    private Turn TakeTurn(Assignment assignment)
    {
        var (run, round, shard) = assignment;
        if (run.IsReleased)
        {
            return Turn.RoundOver;
        }

        try
        {
            var copy = run.CopyFor(round, shard);
            var turn = copy.TakeTurn(round);
            if (turn == Turn.RoundOver)
            {
                reporter.Send(copy.CloseRound());
            }

            return turn;
        }
        catch (Exception exception)
        {
            reporter.Fail(round.Run, exception);
            return Turn.RoundOver;
        }
    }
}

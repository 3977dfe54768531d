using System.Diagnostics;

namespace Holdfast.Simulator.Time;

/// <summary>
/// One core, on which a process's code takes as long as it really takes here, and must wait its turn. Seeds do not
/// replay exactly with it, so it is only for measuring.
/// </summary>
/// <param name="costOfAMessage">What the real bus would add for each that is sent or received.</param>
internal sealed class Processor(Timeline timeline, TimeSpan costOfAMessage)
{
    private readonly Queue<Action> waiting = new();
    private int messages;

    public TimeSpan Used { get; private set; }

    public void CountMessage() => messages++;

    public void Run(Action action)
    {
        waiting.Enqueue(action);
        if (waiting.Count == 1)
        {
            RunFirst();
        }
    }

    private void RunFirst()
    {
        var start = Stopwatch.GetTimestamp();
        waiting.Peek()();
        var cost = Stopwatch.GetElapsedTime(start) + (messages * costOfAMessage);
        messages = 0;
        Used += cost;
        timeline.After(cost, () =>
        {
            waiting.Dequeue();
            if (waiting.Count > 0)
            {
                RunFirst();
            }
        });
    }
}

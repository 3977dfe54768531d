using System.Collections.Concurrent;
using Holdfast.Worker.Copies;

namespace Holdfast.Worker;

/// <summary>One shard's part in one round, or a worker's leases. It never blocks, and never throws.</summary>
internal interface IRoundWork
{
    Turn TakeTurn();
}

/// <summary>Work that can be stopped at a step, as a rehearsed fault needs.</summary>
internal interface ICountedWork : IRoundWork
{
    /// <summary>In its open round, or since its worker's leases were last sent.</summary>
    long StepsTaken { get; }

    /// <param name="mostSteps">It does not let <see cref="StepsTaken"/> pass this.</param>
    Turn TakeTurn(long mostSteps);
}

/// <summary>The copies of one worker that have a round open.</summary>
internal sealed class OpenWork
{
    private readonly ConcurrentQueue<IRoundWork> inbox = new();
    private readonly List<IRoundWork> open = [];

    public bool IsEmpty => open.Count == 0;

    /// <summary>From any thread.</summary>
    public void Add(IRoundWork work) => inbox.Enqueue(work);

    /// <returns>False if each is waiting, or has ended its round.</returns>
    public bool GiveEachATurn()
    {
        while (inbox.TryDequeue(out var work))
        {
            open.Add(work);
        }

        var isAnyBusy = false;
        for (var index = open.Count - 1; index >= 0; index--)
        {
            var turn = open[index].TakeTurn();
            isAnyBusy |= turn == Turn.Worked;
            if (turn == Turn.RoundOver)
            {
                open.RemoveAt(index);
            }
        }

        return isAnyBusy;
    }
}

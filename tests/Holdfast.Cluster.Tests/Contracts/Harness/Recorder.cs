using System.Collections.Concurrent;
using MassTransit;

namespace Holdfast.Cluster.Tests;

internal sealed class Inbox<T>
{
    public ConcurrentQueue<T> Messages { get; } = new();
}

/// <summary>Puts every message of a type in its service's inbox.</summary>
internal sealed class Recorder<T>(Inbox<T> inbox) : IConsumer<T>
    where T : class
{
    public async Task Consume(ConsumeContext<T> context)
    {
        // Messages would overtake each other here if they were handled side by side.
        await Task.Yield();
        inbox.Messages.Enqueue(context.Message);
    }
}

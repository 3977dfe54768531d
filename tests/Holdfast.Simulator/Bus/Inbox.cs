using Holdfast.Simulator.Checks;
using Holdfast.Simulator.Time;

namespace Holdfast.Simulator.Bus;

/// <summary>A consumer's queue in one process. It handles one message at a time.</summary>
/// <param name="fail">Takes what a handler has thrown.</param>
internal sealed class Inbox(VirtualProcess process, Action<object, Exception> fail)
{
    private readonly Dictionary<Type, Func<object, Task>> handlers = [];
    private readonly Queue<object> waiting = new();

    public VirtualProcess Process => process;

    public Line Line { get; } = new();

    public void Handle<T>(Func<T, Task> handler) => handlers[typeof(T)] = message => handler((T)message);

    public bool Takes(Type message) => handlers.ContainsKey(message);

    public void Add(object message)
    {
        process.Processor?.CountMessage();
        waiting.Enqueue(message);
        if (waiting.Count == 1)
        {
            process.Start(Drain);
        }
    }

    private async Task Drain()
    {
        while (waiting.TryPeek(out var message))
        {
            try
            {
                await handlers[message.GetType()](message);
            }
            catch (Exception exception) when (exception is not ViolationException)
            {
                fail(message, exception);
            }

            waiting.Dequeue();
        }
    }
}

using MassTransit;

namespace Holdfast.Hosting;

public static class BestEffort
{
    private static readonly TimeSpan PublishTimeout = TimeSpan.FromSeconds(2);

    /// <summary>Publishes a message that may be lost. It never throws, and waits for two seconds at most.</summary>
    public static async Task TryPublish<T>(this IBus bus, T message)
        where T : class
    {
        using var timeout = new CancellationTokenSource(PublishTimeout);
        try
        {
            // Not every wait inside the transport heeds the token.
            await bus.Publish(message, timeout.Token).WaitAsync(timeout.Token).ConfigureAwait(false);
        }
        catch (Exception)
        {
            // Whoever needs an answer asks again, and an outage is logged by the connection.
        }
    }
}

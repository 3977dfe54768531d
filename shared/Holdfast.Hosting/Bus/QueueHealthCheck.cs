using System.Diagnostics;
using RabbitMQ.Client;

namespace Holdfast.Hosting;

/// <summary>
/// Asks the broker about one endpoint's queue, over the connection that the endpoint consumes on. A queue may be
/// quiet for hours, and an open socket may lead to a frozen node, so neither says whether a message would arrive.
/// </summary>
internal sealed class QueueHealthCheck
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>0 until the first answer.</summary>
    private long answeredAt;

    public bool WasAnsweredWithin(TimeSpan time) =>
        Volatile.Read(ref answeredAt) is not 0 and var at && Stopwatch.GetElapsedTime(at) <= time;

    /// <summary>Goes on until the endpoint's consumer has ended, and never throws.</summary>
    public async Task Follow(IConnection connection, string queue, CancellationToken ended)
    {
        while (!ended.IsCancellationRequested)
        {
            // Any failure shows as silence, and the bus logs its cause.
            await Ask(connection, queue, ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.Delay(Interval, ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task Ask(IConnection connection, string queue, CancellationToken ended)
    {
        await using var channel = await connection.CreateChannelAsync(cancellationToken: CancellationToken.None);

        // A memory alarm holds an answer back for as long as it lasts. Giving up would only pile up channels.
        channel.ContinuationTimeout = TimeSpan.FromDays(1);
        while (true)
        {
            await channel.QueueDeclarePassiveAsync(queue, CancellationToken.None);
            Volatile.Write(ref answeredAt, Stopwatch.GetTimestamp());
            await Task.Delay(Interval, ended);
        }
    }
}

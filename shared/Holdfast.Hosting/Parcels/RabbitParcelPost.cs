using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Holdfast.Hosting;

/// <summary>The data plane on RabbitMQ. Its own connection keeps large parcels from delaying heartbeats.</summary>
public sealed class RabbitParcelPost(ClusterSettings settings, ILogger<RabbitParcelPost> log)
    : BackgroundService, IParcelPost
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(10);

    private readonly Outage outage = new(log, $"{Broker.Describe(settings)} for parcels");
    private readonly TaskCompletionSource tried = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Null while the broker is down.</summary>
    private volatile ParcelOutbox? outbox;

    public event Action<byte[]>? Received;

    public void Send(string worker, ReadOnlyMemory<byte> parcel)
    {
        if (parcel.Length > ChunkHeader.LargestParcel)
        {
            log.ParcelDropped($"It holds {parcel.Length} bytes, and the limit is 1 GB.");
            return;
        }

        outbox?.Add(worker, parcel);
    }

    /// <summary>Waits for the first attempt to connect, so a worker has its queue before it gets work.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(cancellationToken);
        await tried.Task.WaitAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            string cause;
            try
            {
                cause = await Serve(stoppingToken);
            }
            catch (Exception error)
            {
                cause = error.GetBaseException().Message;
            }

            tried.TrySetResult();
            stoppingToken.ThrowIfCancellationRequested();
            outage.Begin(cause);
            await Task.Delay(RetryPause, stoppingToken);
        }
    }

    /// <returns>Why the connection ended.</returns>
    private async Task<string> Serve(CancellationToken stopping)
    {
        using var assembler = new ParcelAssembler(log);
        await using var sweep = new Timer(_ => assembler.DropStale(), null, SweepInterval, SweepInterval);
        await using var line = new ParcelLine(settings);
        await line.Open(chunk => Deliver(assembler.Add(chunk.Span)), stopping);

        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var sending = Drain(outbox = new(log), line, ended.Token);
        outage.End();
        tried.TrySetResult();

        await Task.WhenAny(sending, line.Broken);
        outbox = null;
        await ended.CancelAsync();
        await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return line.Broken.IsCompleted ? await line.Broken : $"{sending.Exception?.GetBaseException().Message}";
    }

    private static async Task Drain(ParcelOutbox parcels, ParcelLine line, CancellationToken cancel)
    {
        using var cutter = new ParcelCutter();
        while (true)
        {
            var (worker, parcel) = await parcels.Take(cancel);
            foreach (var chunk in cutter.Cut(parcel))
            {
                await line.Send(worker, chunk, cancel);
            }
        }
    }

    private void Deliver(byte[]? parcel)
    {
        try
        {
            if (parcel is not null)
            {
                Received?.Invoke(parcel);
            }
        }
        catch (Exception error)
        {
            log.HandlerFailed("a parcel", error);
        }
    }
}

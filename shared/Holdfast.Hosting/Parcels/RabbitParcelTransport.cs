namespace Holdfast.Hosting;

/// <summary>The data plane on RabbitMQ. Its own connections keep large parcels from delaying heartbeats.</summary>
public sealed class RabbitParcelTransport : BackgroundService, IParcelTransport
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(10);

    private readonly Lock delivering = new();
    private readonly ILogger log;
    private readonly ParcelAssembler assembler;
    private readonly ParcelChannel channel;

    public RabbitParcelTransport(ClusterSettings settings, ILogger<RabbitParcelTransport> log)
    {
        this.log = log;
        assembler = new(log);
        channel = new(settings, Receive, log);
    }

    public event Action<byte[]>? Received;

    public void Send(string worker, ReadOnlyMemory<byte> parcel)
    {
        if (parcel.Length > ChunkHeader.LargestParcel)
        {
            log.ParcelDropped($"It holds {parcel.Length} bytes, and the limit is 1 GB.");
            return;
        }

        channel.Send(worker, parcel);
    }

    /// <summary>Waits for the first attempt to connect, so a worker has its queue before it gets work.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(cancellationToken);
        await channel.FirstAttempt.WaitAsync(cancellationToken);
    }

    public override void Dispose()
    {
        base.Dispose();
        assembler.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await using var sweep = new Timer(_ => assembler.DropStale(), null, SweepInterval, SweepInterval);
        await channel.Run(stoppingToken);
    }

    private void Receive(ReadOnlyMemory<byte> chunk)
    {
        if (assembler.Add(chunk.Span) is not { } parcel)
        {
            return;
        }

        try
        {
            lock (delivering)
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

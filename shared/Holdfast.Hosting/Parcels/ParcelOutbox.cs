using System.Threading.Channels;

namespace Holdfast.Hosting;

/// <summary>The parcels that wait for one connection, bounded in number and in bytes.</summary>
internal sealed class ParcelOutbox(ILogger log)
{
    private const int MostParcels = 65_536;
    private const long MostBytes = 2L * ChunkHeader.LargestParcel;

    private readonly Channel<(string Worker, ReadOnlyMemory<byte> Parcel)> waiting =
        Channel.CreateBounded<(string, ReadOnlyMemory<byte>)>(MostParcels);

    private long bytes;
    private bool isOverflowing;

    public void Add(string worker, ReadOnlyMemory<byte> parcel)
    {
        if (Interlocked.Add(ref bytes, parcel.Length) <= MostBytes && waiting.Writer.TryWrite((worker, parcel)))
        {
            return;
        }

        Interlocked.Add(ref bytes, -parcel.Length);
        if (!Interlocked.Exchange(ref isOverflowing, true))
        {
            log.ParcelDropped("RabbitMQ is not keeping up. More may be dropped until it has caught up.");
        }
    }

    public async ValueTask<(string Worker, ReadOnlyMemory<byte> Parcel)> Take(CancellationToken cancel)
    {
        var next = await waiting.Reader.ReadAsync(cancel);
        if (Interlocked.Add(ref bytes, -next.Parcel.Length) == 0)
        {
            Volatile.Write(ref isOverflowing, false);
        }

        return next;
    }
}

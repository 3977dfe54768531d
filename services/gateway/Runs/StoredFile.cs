namespace Holdfast.Gateway.Runs;

/// <summary>
/// An item of a run's store as a stream that can seek, which lets the server answer a request for a range.
/// </summary>
internal sealed class StoredFile(IRunStore store, FileView file) : Stream
{
    /// <summary>The server asks for 64 kB at a time, which would be a trip to Redis for each.</summary>
    private const int ChunkBytes = 1024 * 1024;

    private byte[] chunk = [];
    private long chunkOffset;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Bytes;

    public override long Position { get; set; }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (Position >= Length)
        {
            return 0;
        }

        if (Position < chunkOffset || Position >= chunkOffset + chunk.Length)
        {
            chunk = await store.Read(file.Name, Position, (int)Math.Min(ChunkBytes, Length - Position));
            chunkOffset = Position;
            if (chunk.Length == 0)
            {
                throw new StoreException(StoreTrouble.Damaged, $"{file.Name} shrank while it was being read.");
            }
        }

        var start = (int)(Position - chunkOffset);
        var count = Math.Min(buffer.Length, chunk.Length - start);
        chunk.AsMemory(start, count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override long Seek(long offset, SeekOrigin origin) => Position = origin switch
    {
        SeekOrigin.Begin => offset,
        SeekOrigin.Current => Position + offset,
        _ => Length + offset,
    };

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush()
    {
    }
}

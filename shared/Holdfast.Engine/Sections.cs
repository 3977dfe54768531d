namespace Holdfast.Engine;

/// <summary>
/// The framing of batches, notices and saved tiles: a kind, a length, and that many bytes, repeated. Kinds from 0 are
/// the model's message types. Since sections stand alone, batches and notices are combined by joining their bytes.
/// </summary>
internal ref struct Sections(ReadOnlySpan<byte> bytes)
{
    public const int Tallies = -1;
    public const int Failure = -2;
    public const int EntityState = -3;
    public const int Progress = -4;
    public const int Totals = -5;
    public const int Events = -6;
    public const int Sample = -7;
    public const int HeaderSize = 2 * sizeof(int);

    private ReadOnlySpan<byte> unread = bytes;

    public int Kind { get; private set; }

    public ReadOnlySpan<byte> Body { get; private set; }

    public static void Append(ByteBuffer destination, int kind, ReadOnlySpan<byte> body)
    {
        destination.Append(kind);
        destination.Append(body.Length);
        destination.AppendAll(body);
    }

    public bool MoveNext()
    {
        if (unread.IsEmpty)
        {
            return false;
        }

        var length = unread.Length < HeaderSize ? -1 : MemoryMarshal.Read<int>(unread[sizeof(int)..]);
        if (length < 0 || length > unread.Length - HeaderSize)
        {
            throw new InvalidDataException("A batch or a saved tile is cut short.");
        }

        Kind = MemoryMarshal.Read<int>(unread);
        Body = unread.Slice(HeaderSize, length);
        unread = unread[(HeaderSize + length)..];
        return true;
    }

    /// <summary>Adds this section's envelopes to a bag.</summary>
    /// <param name="entityCount">Of the whole model. Models use an envelope's addresses as indexes.</param>
    /// <param name="receivers">Null for broadcasts.</param>
    public readonly void AddTo(MessageBuffers bag, int entityCount, EntitySet? receivers)
    {
        if ((uint)Kind >= (uint)bag.Types.Count || Body.Length % bag.Types[Kind].EnvelopeSize != 0)
        {
            throw new InvalidDataException("A batch or a saved tile holds messages that this model does not declare.");
        }

        for (int start = 0, size = bag.Types[Kind].EnvelopeSize; start < Body.Length; start += size)
        {
            var to = MemoryMarshal.Read<int>(Body[start..]);
            var from = MemoryMarshal.Read<int>(Body[(start + sizeof(int))..]);
            if ((uint)from >= (uint)entityCount || !(receivers?.Contains(to) ?? to == TileStep.NoEntity))
            {
                throw new InvalidDataException("A batch or a saved tile holds messages that do not fit this shard.");
            }
        }

        bag.Buffers[Kind].AppendAll(Body);
    }
}

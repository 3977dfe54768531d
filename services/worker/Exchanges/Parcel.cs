using System.Runtime.InteropServices;
using System.Text;
using Holdfast.Worker.Replicas;

namespace Holdfast.Worker.Exchanges;

internal enum ParcelKind : byte
{
    Batch,

    /// <summary>To a shard's parent in the <see cref="NoticeTree"/>: the sum of its subtree's notices.</summary>
    Notice,

    /// <summary>From a shard's parent, the sum of all notices. Between roots, the sender's part of that.</summary>
    Sum,

    /// <summary>To a backup or a rebuilt copy: its shard as it was at the start of the round.</summary>
    Start,
    Resend,

    /// <summary>Asks a replica for a payload whose hash it has sent, and for its later ones too.</summary>
    Fetch,

    /// <summary>Its shard has failed, and posts nothing after this exchange.</summary>
    Abandon,
    Ping,
    Pong,

    /// <summary>Asks a worker for a direct link. Its one byte says whether the link must have TLS.</summary>
    LinkRequest,

    /// <summary>The answer: a <see cref="Network.Invitation"/>.</summary>
    Invitation,
}

/// <summary>How many batches a shard has been sent in an exchange, by the shards that a notice speaks for.</summary>
internal readonly record struct BatchCount(int Shard, int Count);

/// <summary>Identifies a parcel. All honest copies of its source send the same bytes for it.</summary>
internal readonly record struct Topic(long Exchange, ParcelKind Kind, int Source, int Destination);

/// <summary>What one worker sends another.</summary>
/// <param name="Stamp">
/// Its round's, and so its run's and epoch's. For a question, a token that the answer brings back.
/// </param>
/// <param name="Source">The sending shard.</param>
internal sealed record Parcel(
    ParcelKind Kind,
    string Sender,
    Guid Stamp,
    long Exchange = 0,
    int Source = 0,
    int Destination = 0)
{
    private const byte Format = 2;
    private const int MacSize = 16;
    private const int UsualHeadBytes = 256;

    public BatchCount[] Batches { get; init; } = [];

    public ReadOnlyMemory<byte> Body { get; init; }

    public Topic Topic => new(Exchange, Kind, Source, Destination);

    /// <summary>Among replicas, of <see cref="Batches"/> and <see cref="Body"/>.</summary>
    public Fingerprint Hash { get; init; }

    /// <summary>False if it brings only their hash.</summary>
    public bool HasPayload { get; init; } = true;

    /// <summary>See <see cref="ParcelMacs"/>.</summary>
    public UInt128 Mac { get; init; }

    /// <summary>Whether it came from another process, so that its sender and its hash are only claims.</summary>
    public bool IsFromWire { get; private init; }

    /// <summary>The shared pool's array that <see cref="Body"/> lies in, if it lies in one.</summary>
    public byte[]? Rented { get; private init; }

    /// <exception cref="InvalidDataException">It is not a parcel of this version.</exception>
    public static Parcel Read(ArraySegment<byte> bytes, bool isRented = false)
    {
        try
        {
            var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
            using var reader = new BinaryReader(stream, Encoding.UTF8);
            if (reader.ReadByte() != Format)
            {
                throw new InvalidDataException($"A parcel is not in format {Format}. Are all workers of one version?");
            }

            var kind = (ParcelKind)reader.ReadByte();
            var sender = reader.ReadString();
            var stamp = new Guid(reader.ReadBytes(16));
            if (!Enum.IsDefined(kind))
            {
                throw new InvalidDataException("A parcel is of no known kind.");
            }

            return new Parcel(kind, sender, stamp, reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt32())
            {
                IsFromWire = true,
                Rented = isRented ? bytes.Array : null,
                HasPayload = reader.ReadBoolean(),
                Hash = MemoryMarshal.Read<Fingerprint>(reader.ReadBytes(Fingerprint.Size)),
                Mac = MemoryMarshal.Read<UInt128>(reader.ReadBytes(MacSize)),
                Batches = ReadCounts(reader),
                Body = bytes.AsMemory((int)reader.BaseStream.Position),
            };
        }
        catch (Exception error) when (error is IOException or ArgumentException or FormatException)
        {
            throw new InvalidDataException("A parcel cannot be read.", error);
        }
    }

    public ReadOnlyMemory<byte> Write() => (byte[])[.. WriteHead(), .. Body.Span];

    /// <summary>All that comes before <see cref="Body"/>.</summary>
    public ReadOnlySpan<byte> WriteHead()
    {
        var bytes = new MemoryStream(UsualHeadBytes);
        using var writer = new BinaryWriter(bytes, Encoding.UTF8, leaveOpen: true);
        writer.Write(Format);
        writer.Write((byte)Kind);
        writer.Write(Sender);
        writer.Write(Stamp.ToByteArray());
        writer.Write(Exchange);
        writer.Write(Source);
        writer.Write(Destination);
        writer.Write(HasPayload);
        writer.Write(MemoryMarshal.AsBytes<Fingerprint>([Hash]));
        writer.Write(MemoryMarshal.AsBytes<UInt128>([Mac]));
        writer.Write(Batches.Length);
        writer.Write(MemoryMarshal.AsBytes<BatchCount>(Batches));
        return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
    }

    private static BatchCount[] ReadCounts(BinaryReader reader)
    {
        var counts = new List<BatchCount>();
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            counts.Add(new(reader.ReadInt32(), reader.ReadInt32()));
        }

        return [.. counts];
    }
}

using System.Runtime.InteropServices;
using System.Text;
using Holdfast.Worker.Replicas;

namespace Holdfast.Worker.Exchanges;

internal enum ParcelKind : byte
{
    Batch,

    /// <summary>To the hub. It lists the shards that its sender has sent batches to.</summary>
    Notice,

    /// <summary>From the hub: all the notices. It lists the shards whose batches its receiver must wait for.</summary>
    Notices,

    /// <summary>To a backup or a rebuilt copy: its shard as it was at the start of the round.</summary>
    Start,
    Resend,

    /// <summary>Asks a replica for a payload whose hash it has sent, and for its later ones too.</summary>
    Fetch,

    /// <summary>Its shard has failed, and posts nothing after this exchange.</summary>
    Abandon,
    Ping,
    Pong,
}

/// <summary>Identifies a parcel. All honest copies of its source send the same bytes for it.</summary>
internal readonly record struct Topic(long Exchange, ParcelKind Kind, int Source, int Destination);

/// <summary>What one worker sends another.</summary>
/// <param name="Stamp">
/// Its round's, and so its run's and epoch's. For a ping, a token that the pong brings back.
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
    private const byte Format = 1;
    private const int MacSize = 16;

    public IReadOnlyList<int> Shards { get; init; } = [];

    public ReadOnlyMemory<byte> Body { get; init; }

    public Topic Topic => new(Exchange, Kind, Source, Destination);

    /// <summary>Among replicas, of <see cref="Shards"/> and <see cref="Body"/>.</summary>
    public Fingerprint Hash { get; init; }

    /// <summary>False if it brings only their hash.</summary>
    public bool HasPayload { get; init; } = true;

    /// <summary>See <see cref="ParcelMacs"/>.</summary>
    public UInt128 Mac { get; init; }

    /// <summary>Whether it came from another process, so that its sender and its hash are only claims.</summary>
    public bool IsFromWire { get; private init; }

    /// <exception cref="InvalidDataException">It is not a parcel of this version.</exception>
    public static Parcel Read(byte[] bytes)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes), Encoding.UTF8);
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

            var parcel = new Parcel(kind, sender, stamp, reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt32());
            parcel = parcel with
            {
                IsFromWire = true,
                HasPayload = reader.ReadBoolean(),
                Hash = MemoryMarshal.Read<Fingerprint>(reader.ReadBytes(Fingerprint.Size)),
                Mac = MemoryMarshal.Read<UInt128>(reader.ReadBytes(MacSize)),
            };
            var shards = new List<int>();
            for (var left = reader.ReadInt32(); left > 0; left--)
            {
                shards.Add(reader.ReadInt32());
            }

            return parcel with { Shards = shards, Body = bytes.AsMemory((int)reader.BaseStream.Position) };
        }
        catch (Exception error) when (error is IOException or ArgumentException or FormatException)
        {
            throw new InvalidDataException("A parcel cannot be read.", error);
        }
    }

    public ReadOnlyMemory<byte> Write()
    {
        var bytes = new MemoryStream(Body.Length + 256);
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
        writer.Write(Shards.Count);
        foreach (var shard in Shards)
        {
            writer.Write(shard);
        }

        writer.Write(Body.Span);
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }
}

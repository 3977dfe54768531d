using System.Buffers.Binary;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Worker.Exchanges;

/// <summary>A snapshot on its way from worker to worker: its iteration and step, and then its stored form.</summary>
internal static class SnapshotTransfer
{
    private const int HeaderSize = sizeof(int) + sizeof(long);

    /// <param name="snapshot">Null between iterations, which takes no bytes.</param>
    public static byte[] Write(ShardSnapshot? snapshot)
    {
        if (snapshot is null)
        {
            return [];
        }

        byte[] bytes = [.. new byte[HeaderSize], .. SnapshotBytes.Join(snapshot)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, snapshot.Iteration);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(sizeof(int)), snapshot.StepsDone);
        return bytes;
    }

    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static ShardSnapshot? Read(byte[] bytes)
    {
        if (bytes.Length == 0)
        {
            return null;
        }

        if (bytes.Length < HeaderSize)
        {
            throw new InvalidDataException("A saved state is cut short.");
        }

        var parts = new Dictionary<int, Memory<byte>>();
        foreach (var (number, part) in SnapshotBytes.Split(bytes.AsMemory(HeaderSize)))
        {
            if (!parts.TryAdd(number, part))
            {
                throw new InvalidDataException($"A saved state holds tile {number} twice.");
            }
        }

        parts.Remove(SnapshotBytes.World, out var world);
        return new ShardSnapshot(
            BinaryPrimitives.ReadInt32LittleEndian(bytes),
            BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(sizeof(int))),
            world.ToArray(),
            parts);
    }
}

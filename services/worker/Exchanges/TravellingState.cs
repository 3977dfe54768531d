using System.Buffers.Binary;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Worker.Exchanges;

/// <summary>A snapshot on its way from worker to worker: its iteration and step, and then its stored form.</summary>
internal static class TravellingState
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

    public static ShardSnapshot? Read(byte[] bytes)
    {
        if (bytes.Length == 0)
        {
            return null;
        }

        var parts = SnapshotBytes.Split(bytes.AsMemory(HeaderSize)).ToDictionary();
        parts.Remove(SnapshotBytes.World, out var world);
        return new ShardSnapshot(
            BinaryPrimitives.ReadInt32LittleEndian(bytes),
            BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(sizeof(int))),
            world.ToArray(),
            parts);
    }
}

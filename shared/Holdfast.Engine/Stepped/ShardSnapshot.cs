namespace Holdfast.Engine.Stepped;

/// <summary>
/// An iteration between two steps. Any shard can load any of the tiles, whichever shard saved them.
/// </summary>
/// <param name="Tiles">By tile number. A tile that has nothing to save is left out.</param>
public sealed record ShardSnapshot(int Iteration, int StepsDone, byte[] World, IReadOnlyDictionary<int, byte[]> Tiles)
{
    /// <summary>The first byte of the world and of each tile.</summary>
    internal const byte Format = 1;

    internal static ReadOnlyMemory<byte> Unwrap(byte[] saved) => saved is [Format, ..]
        ? saved.AsMemory(1)
        : throw new InvalidDataException($"The saved state is not in format {Format}, which this version reads.");
}

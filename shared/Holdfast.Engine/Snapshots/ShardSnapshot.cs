using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine.Snapshots;

/// <summary>
/// An iteration between two steps. Any shard can load any of the tiles, whichever shard saved them.
/// </summary>
/// <param name="Tiles">By tile number. A tile that has nothing to save is left out.</param>
public sealed record ShardSnapshot(
    int Iteration,
    long StepsDone,
    byte[] World,
    IReadOnlyDictionary<int, Memory<byte>> Tiles)
{
    /// <summary>The first byte of the world and of each tile.</summary>
    internal const byte Format = 1;

    /// <summary>Whether much of it is likely to be the same in the next one.</summary>
    public bool SuitsDeltas { get; init; } = true;

    /// <summary>Set if the tiles were saved straight into the form that is stored, which spares a copy.</summary>
    internal (byte[] Bytes, byte[] World, object Tiles)? Joined { get; init; }

    internal static ReadOnlyMemory<byte> Unwrap(ReadOnlyMemory<byte> saved) => saved.Span is [Format, ..]
        ? saved[1..]
        : throw new InvalidDataException($"The saved state is not in format {Format}, which this version reads.");

    /// <summary>The tiles that belong to a shard, in order of number.</summary>
    internal IEnumerable<Memory<byte>> TilesOf(ShardLayout layout)
    {
        foreach (var (number, saved) in Tiles.OrderBy(entry => entry.Key))
        {
            if ((uint)number >= (uint)layout.ShardOfTile.Count)
            {
                throw new InvalidDataException($"The saved state holds tile {number}, which this run does not have.");
            }

            if (layout.ShardOfTile[number] == layout.Shard)
            {
                yield return saved;
            }
        }
    }
}

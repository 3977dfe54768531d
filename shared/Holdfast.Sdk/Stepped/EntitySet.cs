using System.Collections;

namespace Holdfast.Sdk;

/// <summary>The ids of the entities in a tile, in rising order.</summary>
public sealed class EntitySet : IReadOnlyList<int>
{
    private readonly int[] shardOfEntity;
    private readonly int shard;
    private readonly int[] members;

    internal EntitySet(int[] shardOfEntity, int shard)
    {
        this.shardOfEntity = shardOfEntity;
        this.shard = shard;
        members = new int[shardOfEntity.AsSpan().Count(shard)];
        var count = 0;
        for (var entity = 0; entity < shardOfEntity.Length; entity++)
        {
            if (shardOfEntity[entity] == shard)
            {
                members[count++] = entity;
            }
        }
    }

    /// <inheritdoc/>
    public int Count => members.Length;

    /// <inheritdoc/>
    public int this[int index] => members[index];

    /// <summary>Whether the entity is one of these.</summary>
    public bool Contains(int entity) => (uint)entity < (uint)shardOfEntity.Length && shardOfEntity[entity] == shard;

    /// <summary>An entity's place in this list, for a tile that keeps its state in an array.</summary>
    public int IndexOf(int entity) => Math.Max(-1, Array.BinarySearch(members, entity));

    /// <inheritdoc/>
    public IEnumerator<int> GetEnumerator() => ((IEnumerable<int>)members).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => members.GetEnumerator();
}

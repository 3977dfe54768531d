using System.Collections;

namespace Holdfast.Sdk;

/// <summary>The ids of the entities in a tile, in rising order.</summary>
public sealed class EntitySet : IReadOnlyList<int>
{
    /// <summary>A bit for each entity. It is asked whenever one acts, so it has to stay in the cache.</summary>
    private readonly ulong[] isMember;
    private readonly int[] members;

    internal EntitySet(int[] shardOfEntity, int shard)
    {
        isMember = new ulong[(shardOfEntity.Length + 63) / 64];
        members = new int[shardOfEntity.AsSpan().Count(shard)];
        var count = 0;
        for (var entity = 0; entity < shardOfEntity.Length; entity++)
        {
            if (shardOfEntity[entity] == shard)
            {
                members[count++] = entity;
                isMember[entity >> 6] |= 1UL << entity;
            }
        }
    }

    /// <inheritdoc/>
    public int Count => members.Length;

    /// <inheritdoc/>
    public int this[int index] => members[index];

    /// <summary>Whether the set has an entity with this id.</summary>
    public bool Contains(int entity) =>
        (uint)(entity >> 6) < (uint)isMember.Length && ((isMember[entity >> 6] >> entity) & 1) != 0;

    /// <summary>
    /// The position of an id in this list, or -1 if it is not there. Use it to index a tile's arrays.
    /// </summary>
    public int IndexOf(int entity) => Math.Max(-1, Array.BinarySearch(members, entity));

    /// <inheritdoc/>
    public IEnumerator<int> GetEnumerator() => ((IEnumerable<int>)members).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => members.GetEnumerator();
}

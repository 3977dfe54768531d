using System.IO.Hashing;
using Holdfast.Rows;

namespace Holdfast.Engine.Output;

/// <summary>Lets <c>holdfast check</c> compare two runs after each step. It has no part in the digest.</summary>
public static class TableHash
{
    /// <summary>A hash of the rows that shards hold of one table. It is the same for every cut.</summary>
    public static UInt128 Of(IReadOnlyList<ShardRows> shards, int table)
    {
        var rows = new List<(RowHeader Header, int Shard, int Start)>();
        for (var shard = 0; shard < shards.Count; shard++)
        {
            var bytes = shards[shard][table];
            for (var start = 0; start < bytes.Length; start += RowHeader.Size + rows[^1].Header.Length)
            {
                rows.Add((MemoryMarshal.Read<RowHeader>(bytes[start..]), shard, start));
            }
        }

        // This sort is stable, so an entity's rows stay in the order written, as they do in the results.
        var hash = new XxHash128();
        foreach (var (header, shard, start) in rows.OrderBy(row => row.Header))
        {
            hash.Append(shards[shard][table].Slice(start + RowHeader.Size, header.Length));
        }

        return hash.GetCurrentHashAsUInt128();
    }
}

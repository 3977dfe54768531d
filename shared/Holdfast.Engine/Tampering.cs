using Holdfast.Engine.Events;
using Holdfast.Rows;

namespace Holdfast.Engine;

/// <summary>
/// For rehearsed faults: changes a few bits as failing hardware might, but only where the result can still be read.
/// </summary>
public static class Tampering
{
    /// <summary>Between two steps, changes every entity of the first tile that has any state.</summary>
    /// <returns>False if none has.</returns>
    public static bool TryChangeState(Shard shard)
    {
        var snapshot = shard.Save();
        foreach (var (_, tile) in snapshot.Tiles.OrderBy(tile => tile.Key))
        {
            if (TryChangeEntities(tile.Span[1..]))
            {
                shard.Load(snapshot);
                return true;
            }
        }

        return false;
    }

    /// <summary>Changes the time of a batch's first event, or the start of its first message.</summary>
    /// <param name="variant">From 0. Different ones make different changes.</param>
    public static void ChangeBatch(Shard sender, Span<byte> batch, int variant)
    {
        var place = sender is EventShard ? 0 : Sections.HeaderSize + (2 * sizeof(int));
        batch[Math.Min(place, batch.Length - 1)] ^= (byte)(1 + (variant % byte.MaxValue));
    }

    /// <summary>Changes the first cell of a row that is not yet taken, or else a finished iteration's hash.</summary>
    /// <returns>False if there is neither.</returns>
    public static bool TryChangeOutput(Shard shard)
    {
        for (var table = 0; table < shard.Rows.TableCount; table++)
        {
            if (shard.Rows.Edit(table) is { Length: > RowHeader.Size } rows && TryChangeCell(rows[RowHeader.Size..]))
            {
                return true;
            }
        }

        shard.FinalStateHash ^= shard.Status == ShardStatus.Finished ? UInt128.One : 0;
        return shard.Status == ShardStatus.Finished;
    }

    private static bool TryChangeCell(Span<byte> cell)
    {
        var isNumber = cell[0] is not (CellTag.Empty or CellTag.Text);
        if (isNumber)
        {
            cell[cell[0] <= CellTag.LargestSmallInteger ? 0 : 1] ^= 1;
        }

        return isNumber;
    }

    private static bool TryChangeEntities(Span<byte> tile)
    {
        var hasChanged = false;
        var start = 0;
        for (var sections = new Sections(tile); sections.MoveNext();)
        {
            // The entity's id comes first.
            if (sections.Kind == Sections.EntityState && sections.Body.Length > sizeof(int))
            {
                tile[start + Sections.HeaderSize + sizeof(int)] ^= 1;
                hasChanged = true;
            }

            start += Sections.HeaderSize + sections.Body.Length;
        }

        return hasChanged;
    }
}

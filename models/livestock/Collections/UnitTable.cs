using System.Runtime.InteropServices;

namespace Holdfast.Livestock.Collections;

/// <summary>A record for each unit that has needed one. Most never do, so only those are held and saved.</summary>
internal sealed class UnitTable<T>(int unitCount)
    where T : unmanaged
{
    /// <summary>Counted from 1, so that 0 means none.</summary>
    private readonly int[] placeOfUnit = new int[unitCount];
    private readonly List<int> units = [];
    private readonly List<T> records = [];

    /// <summary>Those with a record, in the order in which they got it.</summary>
    public IReadOnlyList<int> Units => units;

    /// <summary>A copy of the unit's record, or an empty one.</summary>
    public T this[int unit] => placeOfUnit[unit] == 0 ? default : records[placeOfUnit[unit] - 1];

    /// <summary>The record itself. The reference is good only until another unit is edited.</summary>
    public ref T Edit(int unit)
    {
        if (placeOfUnit[unit] == 0)
        {
            units.Add(unit);
            records.Add(default);
            placeOfUnit[unit] = records.Count;
        }

        return ref CollectionsMarshal.AsSpan(records)[placeOfUnit[unit] - 1];
    }

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(units);
        state.Keep(records);
        for (var place = 0; state.IsLoading && place < units.Count; place++)
        {
            placeOfUnit[units[place]] = place + 1;
        }
    }
}

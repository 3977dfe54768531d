using System.Runtime.InteropServices;

namespace Holdfast.Livestock.Collections;

/// <summary>Things that fall due on later days, each day's in the order added.</summary>
internal sealed class Calendar<T>
    where T : unmanaged
{
    private readonly Dictionary<int, List<T>> days = [];
    private readonly Stack<List<T>> spare = new();
    private List<T>? taken;

    public bool IsEmpty => days.Count == 0;

    public void Add(int day, T item)
    {
        ref var items = ref CollectionsMarshal.GetValueRefOrAddDefault(days, day, out _);
        items ??= spare.Count > 0 ? spare.Pop() : [];
        items.Add(item);
    }

    /// <summary>Removes a day's items. They stay valid until the next day is taken.</summary>
    public ReadOnlySpan<T> Take(int day)
    {
        if (taken is not null)
        {
            taken.Clear();
            spare.Push(taken);
        }

        days.Remove(day, out taken);
        return CollectionsMarshal.AsSpan(taken);
    }

    public void SaveOrLoad(StateArchive state)
    {
        var due = days.Keys.Order().ToList();
        state.Keep(due);
        foreach (var day in due)
        {
            state.Keep(state.IsLoading ? days[day] = [] : days[day]);
        }
    }
}

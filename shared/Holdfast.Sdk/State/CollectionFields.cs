using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk;

// A collection that a field holds may be the model's, or another field's too, and loading into it would change those.
// So a field loads only into one that it made itself, which later rollbacks then use again.
internal sealed class ArrayField<T> : StateField<T[]?>
    where T : unmanaged
{
    private readonly ConditionalWeakTable<T[], object?> made = [];

    public override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var items = ref Typed(ref field);
        if (KeepCount(items?.Length, archive) is not { } length)
        {
            items = null;
        }
        else if (!archive.IsLoading || (items?.Length == length && made.TryGetValue(items, out _)))
        {
            archive.Keep(items.AsSpan());
        }
        else
        {
            items = archive.Take<T>(length).ToArray();
            made.TryAdd(items, null);
        }
    }
}

internal sealed class ListField<T> : StateField<List<T>?>
    where T : unmanaged
{
    public override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var items = ref Typed(ref field);
        if (KeepCount(items?.Count, archive) is not { } count)
        {
            items = null;
        }
        else if (archive.IsLoading)
        {
            items = items is MadeList made && made.Maker == this ? made : new MadeList(this);
            items.Clear();
            items.AddRange(archive.Take<T>(count));
        }
        else
        {
            archive.Keep(CollectionsMarshal.AsSpan(items));
        }
    }

    private sealed class MadeList(StateField maker) : List<T>
    {
        public StateField Maker => maker;
    }
}

internal sealed class QueueField<T> : StateField<Queue<T>?>
    where T : unmanaged
{
    public override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var items = ref Typed(ref field);
        if (KeepCount(items?.Count, archive) is null)
        {
            items = null;
            return;
        }

        if (archive.IsLoading)
        {
            items = items is MadeQueue made && made.Maker == this ? made : new MadeQueue(this);
        }

        archive.Keep(items!);
    }

    private sealed class MadeQueue(StateField maker) : Queue<T>
    {
        public StateField Maker => maker;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Holdfast.Sdk.Processes;

namespace Holdfast.Sdk;

/// <summary>
/// Saves or loads state. Call <c>Keep</c> once for each field: it writes the field when saving, and overwrites it when
/// loading.
/// </summary>
public sealed class StateArchive
{
    private readonly ByteBuffer? saved;
    private ReadOnlyMemory<byte> unread;

    internal StateArchive(ByteBuffer saveTo) => saved = saveTo;

    internal StateArchive(ReadOnlyMemory<byte> loadFrom) => unread = loadFrom;

    /// <summary>True when loading. Rebuild any derived values then.</summary>
    public bool IsLoading => saved is null;

    /// <summary>
    /// False when loading has reached the end of the saved state. Keep the fields that a later version of a model adds
    /// last, and only if this is true, so that older checkpoints still load.
    /// </summary>
    public bool HasMore => saved is not null || !unread.IsEmpty;

    /// <summary>
    /// True when a stepped model's entity is saved only to be hashed for the digest. Leave out a field then, if it
    /// serves only a table that is outside the digest.
    /// </summary>
    public bool IsForDigest { get; internal init; }

    /// <summary>
    /// True for the digest of an entity model. It leaves out processes and facilities, whose bytes follow the compiler
    /// and the version of Holdfast.
    /// </summary>
    internal bool HasOnlyOwnFields { get; init; }

    /// <summary>Those of the entity that is being saved or loaded, for the fields that refer to them.</summary>
    internal Facility[] Facilities { get; set; } = [];

    internal ProcessEntity? ProcessEntity { get; set; }

    /// <summary>Copies state from one object to another, by saving it and loading it again.</summary>
    public static void Copy(Action<StateArchive> save, Action<StateArchive> load)
    {
        var bytes = new ByteBuffer();
        save(new StateArchive(bytes));
        var state = new StateArchive(bytes.Span.ToArray());
        load(state);
        state.EnsureEnd();
    }

    /// <summary>Saves a number or a plain struct, or loads it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep<T>(ref T value)
        where T : unmanaged
    {
        if (saved is null || Padding<T>.Exists)
        {
            Keep(new Span<T>(ref value));
        }
        else
        {
            saved.Append(value);
        }
    }

    /// <summary>Saves or loads the items of an array whose length never changes.</summary>
    public void Keep<T>(Span<T> items)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(items);
        if (saved is null)
        {
            Take<byte>(bytes.Length).CopyTo(bytes);
        }
        else
        {
            var copy = saved.Extend(bytes.Length);
            bytes.CopyTo(copy);
            Padding<T>.Clear(copy);
        }
    }

    /// <summary>Saves a list, or replaces its items with the saved ones.</summary>
    public void Keep<T>(List<T> items)
        where T : unmanaged
    {
        var count = KeepCount(items.Count);
        if (IsLoading)
        {
            Require((long)count * Unsafe.SizeOf<T>());
            CollectionsMarshal.SetCount(items, count);
        }

        Keep(CollectionsMarshal.AsSpan(items));
    }

    /// <summary>Saves a queue, or replaces its items with the saved ones.</summary>
    public void Keep<T>(Queue<T> items)
        where T : unmanaged
    {
        var count = KeepCount(items.Count);
        if (IsLoading)
        {
            items.Clear();
            foreach (var item in Take<T>(count))
            {
                items.Enqueue(item);
            }

            return;
        }

        foreach (var item in items)
        {
            var copy = item;
            Keep(ref copy);
        }
    }

    /// <summary>
    /// Saves or loads the length of a collection. When saving it returns the given count, and when loading the saved
    /// one.
    /// </summary>
    public int KeepCount(int count)
    {
        Keep(ref count);
        return count >= 0 ? count : throw new InvalidDataException("A saved count is negative.");
    }

    /// <summary>Lets one archive load many states, so that a rollback allocates nothing.</summary>
    internal StateArchive From(ReadOnlyMemory<byte> bytes)
    {
        unread = bytes;
        return this;
    }

    internal ReadOnlySpan<T> Take<T>(int count)
        where T : unmanaged
    {
        Require((long)count * Unsafe.SizeOf<T>());
        var bytes = unread.Span[..(count * Unsafe.SizeOf<T>())];
        unread = unread[bytes.Length..];
        return MemoryMarshal.Cast<byte, T>(bytes);
    }

    internal void EnsureEnd()
    {
        if (!unread.IsEmpty)
        {
            throw new InvalidDataException("The model loaded less state than it saved.");
        }
    }

    private void Require(long length)
    {
        if (length > unread.Length)
        {
            throw new InvalidDataException("The model loaded more state than it saved.");
        }
    }
}

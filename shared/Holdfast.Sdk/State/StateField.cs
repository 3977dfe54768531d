using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk;

/// <summary>Saves and loads one field of a struct.</summary>
internal abstract class StateField
{
    /// <summary>In bytes from the start of the struct.</summary>
    public nint Offset { get; protected set; }

    /// <param name="box">An instance of the struct.</param>
    /// <param name="path">The structs that the field lies in, and then the field.</param>
    /// <param name="start">The first byte of that instance.</param>
    public abstract void Locate(object box, FieldInfo[] path, ref byte start);

    public abstract void SaveOrLoad(ref byte field, StateArchive archive);
}

internal abstract class StateField<TField> : StateField
{
    public sealed override void Locate(object box, FieldInfo[] path, ref byte start)
    {
        // Nothing else in reflection gives a field's address.
        var field = TypedReference.MakeTypedReference(box, path);
        Offset = Unsafe.ByteOffset(ref start, ref Unsafe.As<TField, byte>(ref __refvalue(field, TField)));
    }

    protected static ref TField Typed(ref byte field) => ref Unsafe.As<byte, TField>(ref field);

    /// <returns>The number of items, or null if the field is null.</returns>
    protected static int? KeepCount(int? count, StateArchive archive) =>
        archive.KeepCount((count ?? -1) + 1) is > 0 and var kept ? kept - 1 : null;
}

internal sealed class PlainField<T> : StateField<T>
    where T : unmanaged
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SaveOrLoad(ref byte field, StateArchive archive) => archive.Keep(ref Typed(ref field));
}

internal sealed class TextField : StateField<string?>
{
    public override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var text = ref Typed(ref field);
        if (KeepCount(text?.Length, archive) is not { } length)
        {
            text = null;
        }
        else if (archive.IsLoading)
        {
            var saved = archive.Take<char>(length);
            text = text is not null && saved.SequenceEqual(text) ? text : new string(saved);
        }
        else
        {
            archive.Keep(MemoryMarshal.AsMemory(text.AsMemory()).Span);
        }
    }
}

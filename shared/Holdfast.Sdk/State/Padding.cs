using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk;

/// <summary>
/// Finds the bytes of a struct that belong to no field. The runtime leaves anything in them, so they are cleared
/// before a struct's bytes are sent, saved or hashed.
/// </summary>
internal static class Padding<T>
    where T : unmanaged
{
    private static readonly int[] Offsets = Padding.OffsetsIn(typeof(T));

    public static readonly bool Exists = Offsets.Length > 0;

    /// <summary>True for a struct with no fields.</summary>
    public static readonly bool IsAll = Offsets.Length == Unsafe.SizeOf<T>();

    /// <param name="items">The bytes of any number of structs.</param>
    public static void Clear(Span<byte> items)
    {
        foreach (var offset in Offsets)
        {
            for (var at = offset; at < items.Length; at += Unsafe.SizeOf<T>())
            {
                items[at] = 0;
            }
        }
    }
}

internal static class Padding
{
    private const BindingFlags AllFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static int[] OffsetsIn(Type type)
    {
        var used = UsedBytes(type);
        return [.. Enumerable.Range(0, used.Length).Where(offset => used[offset] == 0)];
    }

    /// <summary>
    /// An instance's bytes, with every field filled with ones. Reflection does not tell where a field lies, but it
    /// can set one, and that shows.
    /// </summary>
    private static byte[] UsedBytes(Type type)
    {
        var bytes = new byte[RuntimeHelpers.SizeOf(type.TypeHandle)];
        if (type.IsPrimitive || type.IsEnum || type.IsDefined(typeof(UnsafeValueTypeAttribute)))
        {
            bytes.AsSpan().Fill(byte.MaxValue);
            return bytes;
        }

        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            // A box of it would be a box of the inner type. Its flag comes first, and its value last.
            var value = UsedBytes(inner);
            return [1, .. new byte[bytes.Length - value.Length - 1], .. value];
        }

        var fields = type.GetFields(AllFields);
        if (type.GetCustomAttribute<InlineArrayAttribute>() is { } array)
        {
            return [.. Enumerable.Repeat(UsedBytes(fields[0].FieldType), array.Length).SelectMany(item => item)];
        }

        // One at a time, since in a union the padding of one field can lie over another.
        foreach (var field in fields)
        {
            bytes = [.. bytes.Zip(BytesUsedBy(field, type), Math.Max)];
        }

        return bytes;
    }

    private static byte[] BytesUsedBy(FieldInfo field, Type type)
    {
        var instance = RuntimeHelpers.GetUninitializedObject(type);
        field.SetValue(instance, RuntimeHelpers.Box(ref UsedBytes(field.FieldType)[0], field.FieldType.TypeHandle));

        var bytes = new byte[RuntimeHelpers.SizeOf(type.TypeHandle)];
        var pin = GCHandle.Alloc(instance, GCHandleType.Pinned);
        Marshal.Copy(pin.AddrOfPinnedObject(), bytes, 0, bytes.Length);
        pin.Free();
        return bytes;
    }
}

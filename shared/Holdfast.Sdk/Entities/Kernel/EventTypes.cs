using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>A model's types of event. Their codes count from 1, and are the same in every process.</summary>
internal sealed class EventTypes
{
    private const int LargestEvent = 256;

    private static int numbersGiven;

    private readonly List<Type> types = [];

    public int Count => types.Count;

    /// <summary>By <see cref="Numbered{TEvent}.Number"/>. It is 0 for a type that this model does not have.</summary>
    public byte[] Codes { get; private set; } = [];

    /// <summary>The bytes of the largest event that has any fields, rounded up to whole words.</summary>
    public int PayloadSize { get; private set; }

    public int Stride => Math.Max(EventRecord.LeastStride, EventRecord.Size + PayloadSize);

    public Type this[int code] => types[code - 1];

    public void Add(Type type)
    {
        if (types.Contains(type))
        {
            return;
        }

        var size = RuntimeHelpers.SizeOf(type.TypeHandle);
        if (size > LargestEvent || types.Count == EventRecord.MostTypes)
        {
            throw new ArgumentException(
                $"{type.Name} has {size} bytes and is type of event number {types.Count + 1}. "
                + $"The limits are {LargestEvent} bytes and {EventRecord.MostTypes} types.");
        }

        types.Add(type);
        var isEmpty = size == 1 && Padding.OffsetsIn(type).Length == 1;
        PayloadSize = Math.Max(PayloadSize, isEmpty ? 0 : (size + 7) & -8);

        // With the statics set before a handler is compiled, they are constants in its code.
        RuntimeHelpers.RunClassConstructor(typeof(Padding<>).MakeGenericType(type).TypeHandle);
        var number = (int)typeof(Numbered<>).MakeGenericType(type).GetField("Number")!.GetValue(null)!;
        Codes = [.. Codes, .. new byte[Math.Max(0, number + 1 - Codes.Length)]];
        Codes[number] = (byte)types.Count;
    }

    /// <summary>Gives a type a small number, in this process only, so that finding its code takes no search.</summary>
    internal static class Numbered<TEvent>
    {
        public static readonly int Number = Interlocked.Increment(ref numbersGiven);
    }
}

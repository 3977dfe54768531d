using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Holdfast.Results.Merging;

namespace Holdfast.Results.Parts;

/// <summary>Turns a group's blocks into lines of CSV. It formats a cell only when that changes.</summary>
internal sealed class RowFormatter
{
    private readonly BlockDecoder[] decoders;
    private Cells cells;

    public RowFormatter(int columns)
    {
        var blocks = new ColumnBlocks(columns);
        decoders = Enumerable.Range(0, blocks.Count)
            .Select(block => new BlockDecoder(blocks.StartOf(block), blocks.SizeOf(block)))
            .ToArray();
        cells = new Cells(columns);
    }

    public void Write(GroupEntry group, IReadOnlyList<ArraySegment<byte>> blocks, ArrayBufferWriter<byte> text)
    {
        Span<byte> run = stackalloc byte[Cells.SlotBytes];
        run = run[..Csv.WriteInteger(group.Iteration, run)];
        cells.Reset();
        for (var block = 0; block < decoders.Length; block++)
        {
            decoders[block].Start(blocks[block]);
        }

        for (var row = 0; row < group.Rows; row++)
        {
            foreach (var decoder in decoders)
            {
                decoder.ReadRow(ref cells);
            }

            text.Write(run);
            cells.WriteLine(text);
        }
    }

    /// <summary>Each cell's text, after its comma, in a slot that one instruction can copy.</summary>
    private readonly struct Cells(int columns) : ICellSink
    {
        public const int SlotBytes = 32;

        private readonly byte[] slots = new byte[columns * SlotBytes];
        private readonly byte[] lengths = new byte[columns];

        /// <summary>By column, the texts that fit no slot. Their length is 0.</summary>
        private readonly SortedList<int, byte[]> overlong = [];

        public void Reset()
        {
            overlong.Clear();
            Array.Fill(lengths, (byte)2);
            for (var start = 0; start < slots.Length; start += SlotBytes)
            {
                slots[start] = (byte)',';
                slots[start + 1] = (byte)'0';
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Integer(int column, long value) => Fit(column, Csv.WriteInteger(value, SlotOf(column)));

        public void Real(int column, double value) => Fit(column, Csv.WriteReal(value, SlotOf(column)));

        public void Raw(int column, ReadOnlySpan<byte> text)
        {
            if (text.TryCopyTo(SlotOf(column)))
            {
                Fit(column, text.Length);
                return;
            }

            overlong[column] = [(byte)',', .. text];
            lengths[column] = 0;
        }

        public void WriteLine(ArrayBufferWriter<byte> text)
        {
            var start = 0;
            for (var place = 0; place < overlong.Count; place++)
            {
                WriteSlots(start, overlong.GetKeyAtIndex(place), text);
                text.Write(overlong.GetValueAtIndex(place));
                start = overlong.GetKeyAtIndex(place) + 1;
            }

            WriteSlots(start, columns, text);
            text.Write("\n"u8);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void WriteSlots(int start, int end, ArrayBufferWriter<byte> text)
        {
            // No length exceeds a slot, so whole slots can be copied with no further check.
            ref var line = ref MemoryMarshal.GetReference(text.GetSpan((end - start + 1) * SlotBytes));
            ref var source = ref MemoryMarshal.GetReference(slots.AsSpan((start * SlotBytes)..(end * SlotBytes)));
            nuint written = 0;
            foreach (var length in lengths.AsSpan(start..end))
            {
                Vector128.LoadUnsafe(ref source).StoreUnsafe(ref line, written);
                if (length > SlotBytes / 2)
                {
                    Vector128.LoadUnsafe(ref source, SlotBytes / 2).StoreUnsafe(ref line, written + (SlotBytes / 2));
                }

                source = ref Unsafe.Add(ref source, SlotBytes);
                written += length;
            }

            text.Advance((int)written);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Span<byte> SlotOf(int column) => slots.AsSpan((column * SlotBytes) + 1, SlotBytes - 1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Fit(int column, int length)
        {
            if (lengths[column] == 0)
            {
                overlong.Remove(column);
            }

            lengths[column] = (byte)(1 + length);
        }
    }
}

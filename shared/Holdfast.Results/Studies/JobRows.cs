using System.Runtime.InteropServices;
using Holdfast.Results.Merging;
using Holdfast.Results.Staging;
using Holdfast.Rows;

namespace Holdfast.Results.Studies;

/// <summary>Reads numbers from the rows that an engine has written, and writes a row in the same form.</summary>
public static class JobRows
{
    /// <param name="columns">Rising or not. One that is -1 gives NaN.</param>
    /// <returns>For each row, its value in each of the columns, or NaN.</returns>
    public static List<double[]> Read(ReadOnlySpan<byte> rows, int[] columns)
    {
        var read = new List<double[]>();
        var all = new double[columns.DefaultIfEmpty(-1).Max() + 1];
        while (!rows.IsEmpty)
        {
            var length = Segment.ReadRowHeader(rows).Length;
            var cells = new CellReader(rows.Slice(RowHeader.Size, length));
            for (var column = 0; column < all.Length; column++)
            {
                all[column] = OutcomeRow.ReadNumber(ref cells);
            }

            read.Add(Array.ConvertAll(columns, column => column < 0 ? double.NaN : all[column]));
            rows = rows[(RowHeader.Size + length)..];
        }

        return read;
    }

    /// <param name="reals">NaN leaves a cell empty.</param>
    /// <param name="text">Null if the row has no such cell.</param>
    public static byte[] Write(ReadOnlySpan<int> integers, ReadOnlySpan<double> reals, string? text)
    {
        var cells = new ArrayBufferWriter<byte>();
        foreach (var integer in integers)
        {
            cells.Write<byte>([CellTag.Integer32, .. BitConverter.GetBytes(integer)]);
        }

        foreach (var real in reals)
        {
            cells.Write<byte>(double.IsNaN(real) ? [CellTag.Empty] : [CellTag.Real, .. BitConverter.GetBytes(real)]);
        }

        if (text is not null)
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            cells.Write<byte>([CellTag.Text, .. BitConverter.GetBytes(bytes.Length), .. bytes]);
        }

        var header = new RowHeader(Step: 0, Microstep: 0, RowHeader.World, cells.WrittenCount);
        return [.. MemoryMarshal.AsBytes<RowHeader>([header]), .. cells.WrittenSpan];
    }
}

using Holdfast.Results.Tables;

namespace Holdfast.Results.Parts;

/// <summary>The number that a reader of the file would find in a cell, or NaN if it holds no finite one.</summary>
internal static class CellNumbers
{
    /// <summary>A negative zero is written as 0.</summary>
    public static double OfReal(double value) => !double.IsFinite(value) ? double.NaN : value == 0 ? 0 : value;

    public static double OfRaw(ReadOnlySpan<byte> text) => text.IsEmpty ? double.NaN : new LineCells(text).Number();
}

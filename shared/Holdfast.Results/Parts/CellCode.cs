namespace Holdfast.Results.Parts;

/// <summary>The variable-length number that begins a changed cell in a block.</summary>
internal static class CellCode
{
    public const ulong Empty = 0;

    /// <summary>Followed by eight bytes.</summary>
    public const ulong Real = 1;

    /// <summary>Followed by a length, and the cell as the file formats it.</summary>
    public const ulong Raw = 2;

    /// <summary>
    /// Any code from here on is the zigzag difference from the column's last whole number, plus this.
    /// </summary>
    public const ulong Difference = 3;
}

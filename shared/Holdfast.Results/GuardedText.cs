using Holdfast.Results.Merging;

namespace Holdfast.Results;

/// <summary>Text that a spreadsheet would take for a formula is written with an apostrophe before it.</summary>
public static class GuardedText
{
    public static string Restore(string cell) =>
        cell.StartsWith('\'') && Csv.NeedsGuard(Encoding.UTF8.GetBytes(cell)) ? cell[1..] : cell;
}

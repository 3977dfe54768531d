namespace Holdfast.Livestock.Input.Populations;

/// <summary>
/// The apostrophe that stops a spreadsheet from running a cell as a formula. Text that already looks guarded gets
/// one more, so that removing one always gives back the original.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    public static string Remove(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@', ..];
}

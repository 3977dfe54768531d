namespace Holdfast.Benchmarks;

internal static class TextTable
{
    /// <summary>Prints Markdown with its columns lined up. The first row holds the headings.</summary>
    public static void Print(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string[] rule = [.. widths.Select(width => ":".PadLeft(width, '-'))];
        rule[0] = new string('-', widths[0]);
        foreach (var row in (string[][])[rows[0], rule, .. rows.Skip(1)])
        {
            var cells = row.Select((cell, at) => at == 0 ? cell.PadRight(widths[at]) : cell.PadLeft(widths[at]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }
}

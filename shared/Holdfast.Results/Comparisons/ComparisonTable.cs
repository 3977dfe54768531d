using Holdfast.Results.Tables;

namespace Holdfast.Results.Comparisons;

/// <summary>Writes <c>comparison.csv</c>: a row for each outcome and arm, headline outcomes first.</summary>
public static class ComparisonTable
{
    public const string Name = "comparison.csv";

    public static IReadOnlyList<ColumnPlan> Columns { get; } =
    [
        .. ColumnsOf(CellKind.Text, "Arm", "Outcome", "Label"),
        new("Count"),
        .. ColumnsOf(CellKind.Real, "Mean", "Low", "High"),
        new("Pairs"),
        .. ColumnsOf(CellKind.Real, "Difference", "DifferenceLow", "DifferenceHigh", "Censored"),
    ];

    public static async Task Write(Comparison comparison, IRunStore store)
    {
        var file = new CsvOutput();
        file.Header(Columns.Select(column => column.Name));
        foreach (var outcome in comparison.Outcomes.OrderBy(outcome => !outcome.IsHeadline))
        {
            for (var arm = 0; arm < comparison.Arms.Count; arm++)
            {
                file.Raw(CsvOutput.Escape(comparison.Arms[arm].Name));
                file.Raw(CsvOutput.Escape(outcome.Name));
                file.Raw(CsvOutput.Escape(outcome.IsHeadline ? outcome.Label : ""));
                Write(outcome.MeanOf(arm), file);
                Write(arm == comparison.Baseline ? null : outcome.FromBaseline(arm), file);
                file.Number(outcome.CanBeCensored ? outcome.CensoredShareOf(arm) : double.NaN);
                file.EndRow();
            }
        }

        await store.Put(Name, file.Text);
    }

    private static IEnumerable<ColumnPlan> ColumnsOf(CellKind kind, params string[] names) =>
        names.Select(name => new ColumnPlan(name, kind));

    private static void Write(Estimate? estimate, CsvOutput file)
    {
        foreach (var figure in (double?[])[estimate?.Count, estimate?.Mean, estimate?.Low, estimate?.High])
        {
            file.Number(figure ?? double.NaN);
        }
    }
}

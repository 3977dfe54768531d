using Holdfast.Results.Tables;

namespace Holdfast.Results.Comparisons;

/// <summary>Writes <c>comparison.csv</c>: a row for each outcome and arm, headline outcomes first.</summary>
public static class ComparisonTable
{
    public const string Name = "comparison.csv";

    public static async Task Write(Comparison comparison, IRunStore store)
    {
        var file = new CsvOutput(store, Name);
        await file.Header(
            "Arm", "Outcome", "Label", "Count", "Mean", "Low", "High",
            "Pairs", "Difference", "DifferenceLow", "DifferenceHigh");
        foreach (var outcome in comparison.Outcomes.OrderBy(outcome => !outcome.IsHeadline))
        {
            for (var arm = 0; arm < comparison.Arms.Count; arm++)
            {
                file.Spelt(CsvOutput.Spell(comparison.Arms[arm].Name));
                file.Spelt(CsvOutput.Spell(outcome.Name));
                file.Spelt(CsvOutput.Spell(outcome.IsHeadline ? outcome.Label : ""));
                Write(outcome.MeanOf(arm), file);
                Write(arm == comparison.Baseline ? null : outcome.FromBaseline(arm), file);
                await file.EndRow();
            }
        }

        await file.Flush();
    }

    private static void Write(Estimate? estimate, CsvOutput file)
    {
        foreach (var figure in (double?[])[estimate?.Count, estimate?.Mean, estimate?.Low, estimate?.High])
        {
            file.Number(figure ?? double.NaN);
        }
    }
}

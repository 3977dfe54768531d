using Holdfast.Results.Pages;
using Holdfast.Results.Studies;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>Suggests a warm-up from the mean of each statistic over time, and checks the one that was given.</summary>
internal sealed class WarmUpAdvice(TablePlan table)
{
    private readonly IReadOnlyList<ColumnPlan> columns = table.ListWritten();

    /// <summary>By time, and then by column after the first.</summary>
    private readonly SortedDictionary<double, (double Sum, int Count)[]> totals = [];

    public static async Task<SummaryPiece> Write(IRunStore from, TablePlan table)
    {
        var advice = new WarmUpAdvice(table);
        var lines = await LineReader.AfterHeader(from, ResultNames.OfTable(table.Name));
        while (await lines.Next() is { } line)
        {
            advice.Add(line.Span);
        }

        var piece = new SummaryPiece("");
        piece.Pictures.AddRange(advice.Advise(table.WarmUp!.Value));
        return piece;
    }

    private void Add(ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        cells.Number();
        var time = cells.Number();
        if (!totals.TryGetValue(time, out var row))
        {
            totals[time] = row = new (double, int)[columns.Count - 1];
        }

        foreach (ref var total in row.AsSpan())
        {
            var value = cells.Number();
            total = double.IsNaN(value) ? total : (total.Sum + value, total.Count + 1);
        }
    }

    private IEnumerable<Picture> Advise(double given)
    {
        var note = FindSlowest(after: 0) is var (name, time)
            ? $"A warm-up of {Findings.Format(time)} or more is suggested: '{name}' takes that long to settle (MSER-5)."
            : "No statistic shows a transient at the start that needs a warm-up (MSER-5).";
        yield return new Picture(PictureKind.Findings, new Findings { Notes = [note] }.ToJson());
        if (given > 0 && FindSlowest(after: given) is var (unsettled, until))
        {
            yield return Picture.Warning(
                $"The warm-up of {Findings.Format(given)} is too short: '{unsettled}' has not settled before "
                + $"{Findings.Format(until)}. Raise warm-up, and see the statistics over time in the report.");
        }
    }

    private (string Name, double Time)? FindSlowest(double after)
    {
        // The last interval may be cut short by the end of the run.
        var rows = totals.SkipLast(1).ToList();
        var from = rows.Count(row => row.Key < after);
        var (column, cut) = Enumerable.Range(0, columns.Count - 1)
            .Select(each => rows.ConvertAll(row => row.Value[each].Sum / row.Value[each].Count))
            .Select((means, each) => (each, Cut: Mser.FindCut(means, from)))
            .DefaultIfEmpty()
            .MaxBy(each => each.Cut);
        return cut == 0 ? null : (columns[column + 1].Name, rows[cut].Key);
    }
}

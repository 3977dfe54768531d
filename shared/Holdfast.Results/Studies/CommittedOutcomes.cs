using Holdfast.Results.Parts;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Studies;

/// <param name="Run">The row's iteration, or in a study its job.</param>
/// <param name="Values">A censored one is its lower bound, and a missing one is NaN.</param>
/// <param name="Cause">Why a study's job has no outcomes, or else empty.</param>
public sealed record OutcomeRecord(int Run, double[] Values, string Cause);

/// <summary>Reads some columns of a point's first table from its committed parts.</summary>
public static class CommittedOutcomes
{
    /// <param name="jobs">How many of the point's jobs must have been committed. Later ones may be given too.</param>
    /// <param name="skipped">How many of its first jobs are not wanted. They end where a lease does.</param>
    /// <exception cref="StoreException">They are not all there.</exception>
    public static async IAsyncEnumerable<OutcomeRecord> Read(
        IRunStore point,
        IReadOnlyList<string> names,
        int jobs,
        int skipped = 0)
    {
        var index = await PartIndex.Find(point);
        var leases = index?.Entries.Where(entry => !entry.IsSummary).GroupBy(entry => entry.Jobs).ToList() ?? [];
        if (index is null || leases.Sum(lease => (long)lease.Key.Count) < jobs)
        {
            throw new StoreException(StoreTrouble.Damaged, $"{ResultNames.PartIndex} is shorter than the run left it.");
        }

        var table = (await point.GetJson<TablePlan[]>(ResultNames.Tables))[0];
        var file = ResultNames.OfTable(table.Name);
        var passed = 0;
        var earlier = leases.TakeWhile(lease => (passed += lease.Key.Count) <= skipped).SelectMany(lease => lease);
        var start = index.Heads[file] + earlier.Sum(entry => entry.Bytes.GetValueOrDefault(file));
        var lines = new LineReader(new AssembledStore(point, index), file, start, long.MaxValue, 1 << 16);

        var columns = table.ListWritten();
        var written = columns.Select(column => column.Name).ToList();

        // A study's own columns come first, and an outcome may have the same name as one.
        var first = table.Name == StudyPlan.Table ? 2 : 0;
        int[] places = [.. names.Select(name => written.IndexOf(name, first))];
        var row = new OutcomeValues(columns);
        while (await lines.Next() is { } line)
        {
            row.Read(line.Span);
            var cause = first > 0 ? ReadLastCell(line.Span, columns.Count) : "";
            yield return new OutcomeRecord((int)row.Run, Array.ConvertAll(places, row.AtLeast), cause);
        }
    }

    private static string ReadLastCell(ReadOnlySpan<byte> line, int cellsBefore)
    {
        if (line is [.., (byte)','])
        {
            return "";
        }

        var cells = new LineCells(line);
        for (var cell = 0; cell < cellsBefore; cell++)
        {
            cells.Raw();
        }

        return cells.Text();
    }
}

using Holdfast.Results.Tables;

namespace Holdfast.Results;

/// <summary>Reads the table in which a model with processes lists those that were still waiting at the end.</summary>
public static class WaitingProcesses
{
    private const string File = "waiting-processes.csv";
    private const int MostNamed = 6;

    /// <returns>A sentence on the first iteration that has any, or null.</returns>
    public static async Task<string?> Describe(IRunStore store)
    {
        if (!(await store.List()).ContainsKey(File))
        {
            return null;
        }

        var lines = await LineReader.AfterHeader(store, File);
        var counts = new Dictionary<string, double>();
        double? first = null;
        while (await lines.Next() is { } line
            && Read(line.Span) is var row
            && row.Iteration == (first ??= row.Iteration))
        {
            counts[row.What] = counts.GetValueOrDefault(row.What) + row.Count;
        }

        var named = counts.OrderByDescending(each => each.Value).Take(MostNamed)
            .Select(each => $"{each.Value:N0} {each.Key}");
        return first is null
            ? null
            : $"Still waiting at the end of iteration {first}: {string.Join("; ", named)}. {File} lists them all.";
    }

    private static (double Iteration, string What, double Count) Read(ReadOnlySpan<byte> line)
    {
        var cells = new LineCells(line);
        var iteration = cells.Number();
        cells.Number();
        return (iteration, $"{cells.Text()} for {cells.Text()}", cells.Number());
    }
}

using Holdfast.Results.Tables;

namespace Holdfast.Results.Studies;

/// <summary>One point of a finished study, as its files list it.</summary>
/// <param name="Values">By key, in YAML.</param>
public sealed record StudyPoint(int Number, IReadOnlyList<(string Key, string Value)> Values)
{
    public static async IAsyncEnumerable<StudyPoint> ReadAll(IRunStore store)
    {
        var outcomes = (await ReadHeadings(store, ResultNames.OfTable("iterations"))).Count - 2;
        var keys = (await ReadHeadings(store, ResultNames.Points))[1..^outcomes];
        var lines = await LineReader.AfterHeader(store, ResultNames.Points);
        while (await lines.Next() is { } line)
        {
            var cells = ReadCells(line.Span, 1 + keys.Count);
            yield return new StudyPoint((int)new LineCells(line.Span).Number(), [.. keys.Zip(cells.Skip(1))]);
        }
    }

    /// <summary>The numbers of its iterations, which are consecutive.</summary>
    public async Task<List<int>> ListIterations(IRunStore store)
    {
        var iterations = new List<int>();
        var lines = await LineReader.AfterHeader(store, ResultNames.OfTable("iterations"));
        while (await lines.Next() is { } line)
        {
            var cells = new LineCells(line.Span);
            iterations.AddRange(cells.Number() == Number ? [(int)cells.Number()] : []);
        }

        return iterations;
    }

    internal static List<string> ReadCells(ReadOnlySpan<byte> line, int count)
    {
        var cells = new LineCells(line);
        var texts = new List<string>(count);
        while (texts.Count < count)
        {
            texts.Add(cells.Text());
        }

        return texts;
    }

    private static async Task<List<string>> ReadHeadings(IRunStore store, string file)
    {
        var line = await new LineReader(store, file, 0, long.MaxValue, 1 << 16).Next() ?? default;
        return ReadCells(line.Span, line.Span.Count((byte)',') + 1).FindAll(heading => heading != "");
    }
}

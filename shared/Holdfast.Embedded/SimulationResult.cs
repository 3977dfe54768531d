using System.Globalization;
using Holdfast.Results;
using nietras.SeparatedValues;

namespace Holdfast.Embedded;

/// <summary>What a completed <see cref="Simulation"/> gave.</summary>
public sealed class SimulationResult
{
    private readonly Dictionary<string, Func<Stream>> tables;

    /// <param name="isKept">If not, the files are about to go, and are taken into memory.</param>
    internal SimulationResult(RunSummary summary, string folder, bool isKept)
    {
        Summary = summary;
        Metrics = summary.Metrics.ToDictionary(each => each.Name, each => each.Count > 0 ? each.Mean : double.NaN);
        Intervals = summary.Metrics.ToDictionary(
            each => each.Name,
            each => ConfidenceInterval.Of(each) is var (_, low, high) ? (low, high) : (double.NaN, double.NaN));
        tables = Directory.GetFiles(folder, "*.csv")
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path => Opener(path, isKept));
    }

    /// <summary>All that <c>summary.json</c> holds.</summary>
    public RunSummary Summary { get; }

    public string Digest => Summary.Digest!;

    /// <summary>The mean of each over the iterations, or NaN if no iteration has a value.</summary>
    public IReadOnlyDictionary<string, double> Metrics { get; }

    /// <summary>The 95% confidence interval of each mean. Its ends are NaN with fewer than two values.</summary>
    public IReadOnlyDictionary<string, (double Low, double High)> Intervals { get; }

    public IReadOnlyCollection<string> Tables => tables.Keys;

    /// <summary>
    /// The rows of a table such as <c>iterations</c>, with each cell by its column, as the file has it.
    /// </summary>
    public IEnumerable<IReadOnlyDictionary<string, string>> Rows(string table)
    {
        var open = tables.GetValueOrDefault(table)
            ?? throw new ArgumentException($"There is no table '{table}'. There are: {string.Join(", ", Tables)}.");
        using var file = open();
        var options = new SepReaderOptions(new Sep(',')) { HasHeader = false, Unescape = true };
        using var reader = options.From(file);
        var columns = reader.MoveNext() ? reader.Current[..].ToStringsArray() : [];
        while (reader.MoveNext())
        {
            yield return columns.Zip(reader.Current[..].ToStringsArray()).ToDictionary();
        }
    }

    /// <summary>A column of numbers. An empty cell is NaN.</summary>
    public double[] Numbers(string table, string column) =>
        Parse(table, column, cell => cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture));

    /// <summary>A column of whole numbers, exact to all 64 bits. An empty cell is null.</summary>
    public long?[] Integers(string table, string column) =>
        Parse<long?>(table, column, cell => cell == "" ? null : long.Parse(cell, CultureInfo.InvariantCulture));

    /// <summary>
    /// A column as the model wrote it, without the apostrophe that keeps text from a spreadsheet's formulas.
    /// </summary>
    public string[] Texts(string table, string column) => Parse(table, column, GuardedText.Restore);

    private T[] Parse<T>(string table, string column, Func<string, T> parse) =>
    [
        .. Rows(table).Select(row => row.TryGetValue(column, out var cell)
            ? parse(cell)
            : throw new ArgumentException(
                $"'{table}' has no column '{column}'. It has: {string.Join(", ", row.Keys)}.")),
    ];

    private static Func<Stream> Opener(string path, bool isKept)
    {
        var bytes = isKept ? null : File.ReadAllBytes(path);
        return () => bytes is null ? File.OpenRead(path) : new MemoryStream(bytes);
    }
}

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
        Metrics = summary.Metrics.Where(metric => metric.Count > 0).ToDictionary(each => each.Name, each => each.Mean);
        tables = Directory.GetFiles(folder, "*.csv")
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path => Opener(path, isKept));
    }

    /// <summary>All that <c>summary.json</c> holds.</summary>
    public RunSummary Summary { get; }

    public string Digest => Summary.Digest!;

    /// <summary>The mean of each over the iterations.</summary>
    public IReadOnlyDictionary<string, double> Metrics { get; }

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

    private static Func<Stream> Opener(string path, bool isKept)
    {
        var bytes = isKept ? null : File.ReadAllBytes(path);
        return () => bytes is null ? File.OpenRead(path) : new MemoryStream(bytes);
    }
}

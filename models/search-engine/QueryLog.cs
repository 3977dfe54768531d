using System.Globalization;

namespace Holdfast.SearchEngine;

/// <summary>Queries from a file. Each line has a time in seconds, and then the terms after a tab or a space.</summary>
internal sealed class QueryLog : QuerySource
{
    private const long MostBytes = 2_000_000_000;
    private const string Cure = "Write seconds, a tab, and the query's terms, with the lines in order of time.";

    private readonly List<(double Time, int Terms)> queries;

    private QueryLog(string path, List<(double Time, int Terms)> queries)
    {
        this.queries = queries;
        Count = queries.Count;
        MeanRate = queries[^1].Time > queries[0].Time ? (Count - 1) / (queries[^1].Time - queries[0].Time) : Count;
        Inputs = [new("log", "queries.txt", CopyTo)];

        void CopyTo(Stream copy)
        {
            using var file = File.OpenRead(path);
            file.CopyTo(copy);
        }
    }

    public override IReadOnlyList<InputFile> Inputs { get; }

    /// <returns>Null if an error was reported.</returns>
    public static QueryLog? Read(MapReader keys, Problems problems)
    {
        var path = keys["log"].FilePath();
        var most = keys["queries"].Means("How many queries of the log to replay.")
            .Integer(MostQueries, min: 1, max: MostQueries);
        if (!File.Exists(path) || new FileInfo(path).Length > MostBytes)
        {
            keys["log"].Error($"'{path}' is not a file of at most 2 GB.", "Give its path from the scenario's folder.");
            return null;
        }

        var errorsBefore = problems.ErrorCount;
        var queries = ReadLines(path, most, problems);
        if (queries.Count == 0 && problems.ErrorCount == errorsBefore)
        {
            problems.Error(new Place(path), "It holds no query.", Cure);
        }

        return problems.ErrorCount == errorsBefore ? new QueryLog(path, queries) : null;
    }

    /// <summary>The first comes at time 0.</summary>
    public override (double Gap, int Terms) Next(int id, double now, ref RandomStream random) =>
        (queries[id].Time - queries[Math.Max(0, id - 1)].Time, queries[id].Terms);

    private static List<(double Time, int Terms)> ReadLines(string path, int most, Problems problems)
    {
        var queries = new List<(double Time, int Terms)>();
        var numbers = new Dictionary<string, int>();
        foreach (var (index, line) in File.ReadLines(path).Index().TakeWhile(_ => queries.Count < most))
        {
            var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0 || words[0][0] == '#')
            {
                continue;
            }

            var isTime = double.TryParse(words[0], NumberStyles.Float, CultureInfo.InvariantCulture, out var time);
            var fault = !isTime || !(Math.Abs(time) < 1e15) ? "It does not start with a number of seconds."
                : words.Length == 1 ? "It has no terms."
                : queries.Count > 0 && time < queries[^1].Time ? "It is earlier than the query before."
                : null;
            if (fault is not null)
            {
                problems.Error(Place.Line(path, index + 1), fault, Cure);
                continue;
            }

            var terms = string.Join(' ', words.Skip(1)).ToUpperInvariant();
            numbers.TryAdd(terms, numbers.Count);
            queries.Add((time, numbers[terms]));
        }

        return queries;
    }
}

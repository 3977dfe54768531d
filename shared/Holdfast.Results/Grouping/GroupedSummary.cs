using Holdfast.Results.Studies;
using Holdfast.Results.Summaries;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Grouping;

/// <summary>Summarises finished iterations again: by group, and only those that meet a condition.</summary>
public sealed class GroupedSummary
{
    private const int MostGroups = 1000;
    private const int MostGroupsShown = 40;

    /// <summary>Beyond this many values, percentiles are means over batches, as in a run's own summary.</summary>
    private const int MostWaiting = 10_000_000;

    private readonly List<string> by;
    private readonly Dictionary<string, Group> groups = [];
    private readonly RankSelector ranks = new();
    private readonly CsvOutput file = new();
    private int waiting;
    private int read;

    private GroupedSummary(List<string> by) => this.by = by;

    /// <summary>How many met the condition.</summary>
    public int Iterations { get; private set; }

    public Findings Findings { get; } = new();

    /// <summary>A hash of <c>summary.csv</c>.</summary>
    public string Digest => Convert.ToHexStringLower(XxHash128.Hash(file.Text.Span));

    /// <param name="where">Null for all iterations.</param>
    /// <exception cref="BadSummaryException">A column is unknown, or the condition cannot be read.</exception>
    public static async Task<GroupedSummary> Of(IReadOnlyList<IterationSource> sources, List<string> by, string? where)
    {
        var condition = new Condition(where);
        var names = by.Union(condition.Columns).ToList();
        var known = sources.SelectMany(source => source.Names).Distinct().ToList();
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            // The names that share most runs of three letters with it are the likeliest to be meant.
            var pieces = Enumerable.Range(0, Math.Max(0, unknown.Length - 2)).Select(at => unknown.Substring(at, 3));
            var alike = known.OrderByDescending(
                name => pieces.Count(piece => name.Contains(piece, StringComparison.OrdinalIgnoreCase)));
            throw new BadSummaryException(
                $"There is no column '{unknown}'. Give one of iterations.csv, a label in risk.csv or a key that was "
                + $"varied, such as {string.Join(", ", alike.Take(5))}.");
        }

        var summary = new GroupedSummary(by);
        foreach (var source in sources)
        {
            await summary.Add(source, names, condition);
        }

        summary.Finish(where);
        return summary;
    }

    public async Task Write(IRunStore store, string title)
    {
        await store.Put(ResultNames.OutcomeSummary, file.Text);
        await store.Put(ResultNames.Report, FindingsPage.Make(title, Findings));
    }

    private async Task Add(IterationSource source, List<string> names, Condition condition)
    {
        var ofPlaces = names.Intersect(source.NamesOfPlaces).ToList();
        var places = ofPlaces.Count == 0 ? null : await source.CountPlacesBy(ofPlaces);
        await foreach (var (cellOf, values) in source.Read(names))
        {
            read++;
            if (places is not null)
            {
                await places.Count((int)values.Run);
                AddPlaces(places, cellOf, condition);
            }
            else if (condition.Holds(cellOf))
            {
                FindGroup([.. by.Select(cellOf)]).Add(source.Fields, values);
                waiting += source.Fields.Count;
                Iterations++;
            }

            if (waiting > MostWaiting)
            {
                Flush();
            }
        }
    }

    /// <summary>A group has several classes of places if the condition names a label that it does not.</summary>
    private void AddPlaces(PlaceCounts places, Func<string, string> cellOfIteration, Condition condition)
    {
        var sums = new Dictionary<Group, double[]>();
        foreach (var (labels, counts) in places.Classes)
        {
            string CellOf(string name) => labels.GetValueOrDefault(name) ?? cellOfIteration(name);
            if (condition.Holds(CellOf))
            {
                var group = FindGroup([.. by.Select(CellOf)]);
                var before = sums.GetValueOrDefault(group) ?? new double[counts.Length];
                sums[group] = [.. before.Zip(counts, (sum, count) => sum + count)];
            }
        }

        foreach (var (group, counts) in sums)
        {
            group.Add(places.Fields, counts);
            waiting += counts.Length;
        }

        Iterations += sums.Count > 0 ? 1 : 0;
    }

    private Group FindGroup(string[] labels)
    {
        var key = string.Join('\0', labels);
        return groups.GetValueOrDefault(key) ?? (groups.Count < MostGroups
            ? groups[key] = new Group(labels)
            : throw new BadSummaryException($"There are over {MostGroups:N0} groups. Group by fewer values."));
    }

    private void Flush()
    {
        groups.Values.ToList().ForEach(group => group.Flush(ranks));
        waiting = 0;
    }

    /// <summary>
    /// Numbers are put in order. Text keeps the order in which it first came, which for arms is their own.
    /// </summary>
    private void Finish(string? where)
    {
        Flush();
        var ordered = Enumerable.Range(0, by.Count).Reverse().Aggregate(
            groups.Values.ToList(),
            (sorted, column) => [.. sorted.OrderBy(group => Condition.ParseNumber(group.Labels[column]))]);
        file.Header([.. by, .. OutcomeSummary.Headings]);
        ordered.ForEach(WriteRows);
        Findings.Notes.Add(
            where is null ? $"All {read:N0} iterations." : $"{Iterations:N0} of {read:N0} iterations have {where}.");
        Findings.Notes.AddRange(
            ordered.Count > MostGroupsShown ? [$"The first {MostGroupsShown} groups are shown."] : []);
        var headlines = ordered.SelectMany(group => group.Fields.Values).Select(values => values.Field)
            .Where(field => field is { Column.Headline: not null, CountsBounds: false })
            .DistinctBy(field => field.Name)
            .OrderByDescending(field => field.Column.IsLeading);
        foreach (var field in headlines)
        {
            var having = ordered.Where(group => group.Fields.ContainsKey(field.Name));
            Describe(field, [.. having.Take(MostGroupsShown)]);
        }
    }

    private void WriteRows(Group group)
    {
        foreach (var values in group.Fields.Values)
        {
            file.Values([.. group.Labels, values.Field.Name, values.Field.Explanation]);
            values.Statistics.WriteTo(file);
            var isCensored = values.Field.Column.CensoredIf is not null;
            file.Number(isCensored ? (double)values.Censored / group.Iterations : double.NaN);
            file.EndRow();
        }
    }

    private void Describe(SummaryField field, List<Group> shown)
    {
        var names = shown.ConvertAll(group => by.Count == 0 ? "All" : string.Join(", ", group.Labels));
        var figures = shown.ConvertAll(group => group.Fields[field.Name].Statistics).ConvertAll(each => each.Count == 0
            ? [0, double.NaN, double.NaN, double.NaN, double.NaN]
            : (double[])[each.Count, each.Mean, each.Percentiles[0], each.Percentiles[2], each.Percentiles[4]]);
        string[] headings = [string.Join(", ", by), "Count", "Mean", "5th percentile", "Median", "95th percentile"];
        var rows = names.Zip(figures, (name, own) => (string[])[name, .. own.Select(Findings.Format)]);
        Findings.Tables.Add(new FindingsTable(field.Column.Headline!, headings, [.. rows]));
        var ranges = figures.Select((own, row) => (double[])[own[3], row, own[2], own[4]]);
        var series = new Series(SeriesKind.Intervals, "Median", [.. ranges]);
        Findings.Plots.Add(
            new Plot(field.Column.Headline!, "Median, and 5th to 95th percentile", "", [series]) { Rows = names });
    }
}

namespace Holdfast.Results.Comparisons;

/// <summary>Runs that share their seed, compared iteration by iteration.</summary>
/// <param name="Baseline">Its place among the arms.</param>
/// <param name="By">The outcome that ranks the arms.</param>
public sealed record Comparison(
    IReadOnlyList<ComparedArm> Arms,
    int Baseline,
    int Iterations,
    IReadOnlyList<Outcome> Outcomes,
    Outcome By)
{
    /// <summary>Every entity model has these before its own outcomes.</summary>
    private static readonly string[] Bookkeeping = ["events", "end-time"];

    /// <summary>How often the sweep could look at its results and stop.</summary>
    public int Looks { get; private init; } = 1;

    /// <summary>Null unless the arms are ranked by a percentile of <see cref="By"/>.</summary>
    private ArmStatistic? Percentile { get; init; }

    public ArmStatistic StatisticOf(Outcome outcome) =>
        Percentile?.Outcome == outcome ? Percentile : new MeanStatistic(outcome);

    public static int CountPairs(int arms) => arms * (arms - 1) / 2;

    /// <summary>The columns of a run's first table that can be compared.</summary>
    public static IEnumerable<ColumnPlan> OutcomesOf(TablePlan table) =>
        table.ListWritten().Where(column => column.Kind != CellKind.Text);

    /// <summary>The names of the arms that gave the same results as each other, in groups.</summary>
    public List<List<string>> ListIdentical() =>
    [
        .. from arm in Arms
           where arm.Digest is not null
           group arm.Name by arm.Digest into names
           where names.Count() > 1
           select names.ToList(),
    ];

    /// <summary>Reads the arms' tables side by side, so memory does not depend on their length.</summary>
    /// <param name="by">The name of a column, or null to have one chosen.</param>
    /// <param name="percentile">From 0 to 100, or null to rank by the mean.</param>
    public static async Task<Comparison> Read(
        IReadOnlyList<ComparedArm> arms,
        int baseline,
        string? by,
        int looks = 1,
        double? percentile = null)
    {
        var tables = await Task.WhenAll(
            arms.Select(async arm => (await arm.Store.GetJson<TablePlan[]>(ResultNames.Tables))[0]));
        var columns = tables.SelectMany(OutcomesOf)
            .DistinctBy(column => column.Name)
            .OrderByDescending(column => column.IsLeading)
            .ToList();
        var hasHeadlines = columns.Exists(column => column.Headline is not null);
        bool IsRanked(ColumnPlan column) => column is { Headline: not null } or { RankingOrder: > 0 }
            || column.Name == (by ?? (hasHeadlines ? null : columns[0].Name));

        var outcomes = columns.ConvertAll(column => new Outcome(column, IsRanked(column), arms.Count, baseline, looks));
        var names = columns.ConvertAll(column => column.Name);
        Task<ArmRows[]> OpenAll() =>
            Task.WhenAll(arms.Zip(tables, (arm, table) => ArmRows.Open(arm, table, names)));

        // Which iterations count depends on which arms have any value, so that is found first.
        await VisitAll(await OpenAll(), outcomes, (outcome, iteration) => outcome.NoteWhichHaveValues(iteration));
        var iterations = await VisitAll(await OpenAll(), outcomes, (outcome, iteration) => outcome.Add(iteration));
        var ranking = outcomes.Find(outcome => outcome.Name == by) ?? Choose(outcomes, columns, arms.Count);
        var comparison = new Comparison(arms, baseline, iterations, outcomes, ranking) { Looks = looks };
        if (percentile is not { } percent)
        {
            return comparison;
        }

        var values = arms.Select(_ => new List<double>()).ToArray();
        await VisitAll(await OpenAll(), outcomes, (outcome, iteration) =>
        {
            var isRanked = outcome == ranking && outcome.IsComplete(iteration);
            foreach (var (own, observation) in isRanked ? values.Zip(iteration) : [])
            {
                own.Add(observation.Value);
            }
        });
        return comparison with { Percentile = new PercentileStatistic(ranking, percent, values) };
    }

    /// <returns>The number of iterations.</returns>
    private static async Task<int> VisitAll(
        ArmRows[] rows,
        List<Outcome> outcomes,
        Action<Outcome, Observation[]> visit)
    {
        var values = new Observation[rows.Length];
        var iterations = 0;
        for (; rows.Min(arm => arm.Run) is < double.PositiveInfinity and var run; iterations++)
        {
            for (var outcome = 0; outcome < outcomes.Count; outcome++)
            {
                for (var arm = 0; arm < rows.Length; arm++)
                {
                    values[arm] = rows[arm].Run == run ? rows[arm][outcome] : rows[arm].Absent;
                }

                visit(outcomes[outcome], values);
            }

            foreach (var arm in rows.Where(arm => arm.Run == run))
            {
                await arm.Advance();
            }
        }

        return iterations;
    }

    private static Outcome Choose(List<Outcome> outcomes, List<ColumnPlan> columns, int arms)
    {
        List<double?> Means(Outcome outcome) => [.. Enumerable.Range(0, arms).Select(arm => outcome.MeanOf(arm).Mean)];

        var ranked = outcomes.FindAll(outcome => outcome.IsRanked);
        var whole = ranked.FindAll(outcome => !Means(outcome).Contains(null));
        var preferred = Version1Tables.RankingOf(columns).SelectMany(name => whole.Where(each => each.Name == name));
        return preferred.FirstOrDefault(outcome => Means(outcome).Exists(mean => mean != 0))
            ?? whole.Find(outcome => !Bookkeeping.Contains(outcome.Name) && Means(outcome).Distinct().Count() > 1)
            ?? ranked[0];
    }
}

namespace Holdfast.Sdk;

public abstract partial class EntityModel
{
    private readonly List<Statistic> statistics = [];
    private readonly List<Column> outcome = [];
    private readonly List<Func<IReadOnlyDictionary<string, double>, double>?> formulas = [];

    internal IReadOnlyList<Statistic> Statistics => statistics;

    /// <summary>For each column of the outcome, its formula, or null if the engine measures it.</summary>
    internal IReadOnlyList<Func<IReadOnlyDictionary<string, double>, double>?> Formulas => formulas;

    /// <summary>The bins of all histograms, which are written on request. Null if the model has none.</summary>
    internal Table? Bins { get; private set; }

    /// <summary>Null unless a run has asked for statistics over time.</summary>
    internal Table? OverTime { get; set; }

    /// <summary>Null unless a run has asked for a trace.</summary>
    internal Table? Trace { get; set; }

    /// <summary>Declares a counter. Entities add to it with <see cref="Context.Count"/>.</summary>
    protected Counter DeclareCounter(string name)
    {
        AddColumn(name, ColumnType.Integer);
        AddColumn($"{name}-rate");
        return Keep(new Counter(statistics.Count, name));
    }

    /// <summary>
    /// Declares a level, whose time-weighted mean is reported. Entities change it with <see cref="Context.Change"/>.
    /// </summary>
    protected Level DeclareLevel(string name)
    {
        AddColumn(name);
        return Keep(new Level(statistics.Count, name));
    }

    /// <summary>Declares a histogram. Entities record values in it with <see cref="Context.Observe"/>.</summary>
    protected Observations DeclareHistogram(string name)
    {
        AddColumn(name);
        Array.ForEach(Observations.Percentiles, percentile => AddColumn($"{name}-p{percentile}"));
        AddColumn($"{name}-max");
        Bins ??= DeclareTable(
            "histograms",
            [
                new("name", ColumnType.Text),
                new("from", ColumnType.Real),
                new("to", ColumnType.Real),
                new("count", ColumnType.Integer),
            ],
            isOptional: true);
        return Keep(new Observations(statistics.Count, name));
    }

    /// <summary>Declares a metric with a constant value, such as a theoretical result to compare with.</summary>
    protected void DeclareMetric(string name, double value) => DeclareMetric(name, _ => value);

    /// <summary>Declares a metric that is computed from earlier metrics, at the end of each iteration.</summary>
    /// <param name="name">What it is called.</param>
    /// <param name="formula">Gets those metrics by name. One that has no value is NaN.</param>
    protected void DeclareMetric(string name, Func<IReadOnlyDictionary<string, double>, double> formula)
    {
        AddColumn(name);
        formulas[^1] = formula;
    }

    /// <summary>The columns of <see cref="OverTime"/>. No statistic's name has a capital.</summary>
    internal List<Column> ListCurves() =>
        [new("Time", ColumnType.Real), .. statistics.Select(each => new Column(each.Name, ColumnType.Real))];

    private void AddColumn(string name, ColumnType type = ColumnType.Real)
    {
        if (!IsPlainName(name) || outcome.Exists(column => column.Name == name))
        {
            throw new ArgumentException($"'{name}' must be a new name of lower-case letters, digits and hyphens.");
        }

        outcome.Add(new Column(name, type, Headline: name));
        formulas.Add(null);
        SetOutcome(outcome);
    }

    private T Keep<T>(T statistic)
        where T : Statistic
    {
        statistics.Add(statistic);
        return statistic;
    }
}

namespace Holdfast.Sdk;

/// <summary>
/// The base class of all models. It holds what never changes during a run, such as the parameters. Workers share one
/// instance, so nothing in it may change after its constructor. A model that is <see cref="IDisposable"/> is disposed
/// when its run ends.
/// </summary>
public abstract class Model
{
    /// <summary>The table that has one row for each iteration.</summary>
    internal const string OutcomeTableName = "iterations";

    private readonly List<Table> tables = [new(0, OutcomeTableName, [], isOptional: false)];

    private protected Model()
    {
    }

    /// <summary>How many entities there are. Their ids count from 0.</summary>
    public abstract int EntityCount { get; }

    /// <summary>The output tables. The first holds the outcome of each iteration.</summary>
    public IReadOnlyList<Table> Tables => tables;

    /// <summary>An entity's position, so that partitioning can keep neighbours together. Null if it has none.</summary>
    public virtual (double X, double Y)? PositionOf(int entity) => null;

    /// <summary>Which entities send to which, so that partitioning can keep them together. Null if unknown.</summary>
    public virtual IEnumerable<Link>? Links => null;

    /// <summary>An entity's name, for error messages and <c>partition.map</c>. Null if it has none.</summary>
    public virtual string? NameOf(int entity) => null;

    /// <summary>
    /// Input files that the model writes into the results itself, in a form that it can read again. Any other file that
    /// it reads through <see cref="SettingReader.FilePath"/> is copied as it is.
    /// </summary>
    public virtual IReadOnlyList<InputFile> Inputs => [];

    /// <summary>
    /// What the model understood of its input, for the user to check. Only <c>holdfast validate</c> asks for it.
    /// </summary>
    public virtual IEnumerable<InputFact> DescribeInput() => [];

    /// <summary>
    /// Whether a fork may change a parameter in mid-run. Allow it only if the saved state still makes sense with
    /// another value, and the entities and tables stay the same.
    /// </summary>
    /// <param name="parameter">Dotted, below <c>parameters</c>. The items of a list count from 1.</param>
    public virtual bool MayChange(string parameter) => false;

    /// <summary>
    /// Describes the scenario in plain sentences, for <c>methods.md</c>. If there are none, that file lists the keys.
    /// </summary>
    /// <param name="parameters">The scenario's <c>parameters</c>, as they are saved with the results.</param>
    public virtual IEnumerable<MethodsSection> DescribeMethods(MapSetting parameters) => [];

    /// <summary>
    /// For a model whose iterations can share their past. It lets <c>holdfast fork</c> make many futures.
    /// </summary>
    /// <returns>The values to set, by their dotted keys below <c>parameters</c>. Null if it cannot be done.</returns>
    public virtual IReadOnlyList<(string Key, string Value)>? ShareThePast(SharedPast past) => null;

    /// <summary>Declares a table, which becomes the file NAME.csv.</summary>
    /// <param name="name">Lower-case letters, digits and hyphens.</param>
    /// <param name="columns">The columns that follow <c>Run</c>, which is added for you.</param>
    /// <param name="isOptional">
    /// Whether it is written only when the scenario sets <c>outputs.NAME</c>. Such a table is left out of the digest,
    /// so that asking for it does not change the answer.
    /// </param>
    protected Table DeclareTable(string name, IReadOnlyList<Column> columns, bool isOptional = false)
    {
        if (!IsPlainName(name) || tables.Exists(table => table.Name == name))
        {
            throw new ArgumentException($"'{name}' must be a new name of lower-case letters, digits and hyphens.");
        }

        if (name.Split('-')[^1] == "summary")
        {
            throw new ArgumentException($"'{name}' cannot be a table's name, since summaries are called so.");
        }

        tables.Add(new Table(tables.Count, name, columns, isOptional));
        return tables[^1];
    }

    /// <summary>
    /// Declares a table of time series. Its first column is a step or a time, which must rise from row to row. The
    /// other columns are charted, and summarised over the iterations. Each keeps its value until the next row.
    /// </summary>
    /// <inheritdoc cref="DeclareTable" path="/param"/>
    protected Table DeclareCurves(string name, IReadOnlyList<Column> columns)
    {
        var table = DeclareTable(name, columns);
        table.HoldsCurves = true;
        return table;
    }

    /// <summary>
    /// Declares <c>histories.csv</c>, from which risks are counted and maps are drawn. Its columns are <c>Day</c>,
    /// <c>Index</c> (the entity, from 1), <c>ID</c>, <c>Event</c> and <c>Until</c>. An event is <c>infected</c>, until
    /// the given day, or <c>detected</c>, <c>destroyed</c>, <c>vaccinated</c> or <c>focus</c>.
    /// </summary>
    protected Table DeclareHistories(MapLayout map)
    {
        var table = DeclareTable(
            "histories",
            [
                new("Day", ColumnType.Integer),
                new("Index", ColumnType.Integer),
                new("ID", ColumnType.Text),
                new("Event", ColumnType.Text),
                new("Until", ColumnType.Integer),
            ]);
        table.Map = map;
        return table;
    }

    /// <summary>
    /// Declares a table that says which event led to which, such as who infected whom. The report summarises it, and
    /// the digest leaves it out.
    /// </summary>
    /// <param name="name">Lower-case letters, digits and hyphens.</param>
    /// <param name="columns">
    /// The first four hold a step, an entity's id, the id of the entity that led to it, and the cause. The third is
    /// empty in a root. A row comes after that of its parent.
    /// </param>
    /// <param name="layout">The titles in the report.</param>
    protected Table DeclareTree(string name, IReadOnlyList<Column> columns, TreeLayout layout)
    {
        var table = columns is [{ Type: ColumnType.Integer }, _, _, _, ..]
            ? DeclareTable(name, columns)
            : throw new ArgumentException($"'{name}' must start with the columns step, id, parent and cause.");
        table.Tree = layout;
        return table;
    }

    /// <summary>
    /// Declares the optional table <c>stories</c>, which <c>holdfast explain</c> reads. A row holds a step, an entity's
    /// id, and a sentence on what happened to that entity.
    /// </summary>
    /// <param name="step">What a step is called.</param>
    protected Table DeclareStories(string step) => DeclareTable(
        "stories",
        [new(step, ColumnType.Integer), new("ID", ColumnType.Text), new("Text", ColumnType.Text)],
        isOptional: true);

    /// <summary>Declares a table that Holdfast fills, and that the digest leaves out.</summary>
    internal Table DeclareNotes(string name, IReadOnlyList<Column> columns)
    {
        var table = DeclareTable(name, columns);
        table.HoldsNotes = true;
        return table;
    }

    private protected static bool IsPlainName(string name) =>
        name.Length > 0 && name.All(letter => letter is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '-');

    private protected void SetOutcome(IReadOnlyList<Column> columns)
    {
        if (columns.SkipWhile(column => !column.IsOutsideDigest).Any(column => !column.IsOutsideDigest))
        {
            throw new ArgumentException("The columns that are outside the digest must come last.");
        }

        var named = columns.SelectMany(column => (string?[])[column.Censoring?.Flag, column.Censoring?.Bound]);
        if (named.OfType<string>().Except(columns.Select(column => column.Name)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"A column's Censoring names '{unknown}', which is no column of the outcome.");
        }

        tables[0] = new Table(0, OutcomeTableName, columns, isOptional: false);
    }
}

/// <summary>A file that a model needs beside its scenario.</summary>
/// <param name="Parameter">The key under <c>parameters</c> that names the file.</param>
/// <param name="FileName">What the copy is called.</param>
/// <param name="Write">Writes the copy.</param>
public sealed record InputFile(string Parameter, string FileName, Action<Stream> Write)
{
    /// <summary>
    /// Keys under <c>parameters</c> that say how to read the original. They do not hold for the copy, so the saved
    /// scenario leaves them out.
    /// </summary>
    public IReadOnlyList<string> SpentParameters { get; init; } = [];
}

namespace Holdfast.Sdk;

/// <summary>What a column's cells hold. Any cell may be empty.</summary>
public enum ColumnType
{
    /// <summary>A whole number of up to 64 bits.</summary>
    Integer,

    /// <summary>A double, written so that it reads back exactly.</summary>
    Real,

    /// <summary>Text.</summary>
    Text,
}

/// <summary>A column of an output table.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Type">What its cells hold.</param>
/// <param name="Headline">
/// For a numeric column of the outcome: a few words that put it among the run's metrics and in its closing table.
/// </param>
public sealed record Column(string Name, ColumnType Type, string? Headline = null)
{
    /// <summary>What it holds, in words, for summaries.</summary>
    public string? Explanation { get; init; }

    /// <summary>
    /// For a column of curves: whether it counts one step, and so is 0 at a step that has no row. Any other keeps
    /// its last value.
    /// </summary>
    public bool IsPerStep { get; init; }

    /// <summary>For a column of curves: whether it gets a chart. If none says so, the first few do.</summary>
    public bool IsCharted { get; init; }

    /// <summary>For a headline of the outcome: whether it is shown before the others.</summary>
    public bool IsLeading { get; init; }

    /// <summary>
    /// For a column of the outcome: whether the digest leaves it out, so that a model can gain it and keep its digests.
    /// Such columns come last.
    /// </summary>
    public bool IsOutsideDigest { get; init; }

    /// <summary>
    /// For a numeric column of the outcome: its place, from 1, among those that rank a sweep's arms unless the user
    /// names another. The first that every arm has, and that is not 0 in all of them, is used.
    /// </summary>
    public int? RankingOrder { get; init; }

    /// <summary>For a column of the outcome that may not be final when an iteration is stopped.</summary>
    public Censoring? Censoring { get; init; }
}

/// <summary>Tells summaries in which iterations an outcome is only a lower bound of its true value.</summary>
/// <param name="Flag">The name of a column of the outcome that is 1 in those iterations.</param>
/// <param name="Bound">The name of the column that then holds the bound. If null, the cell itself does.</param>
public sealed record Censoring(string Flag, string? Bound = null);

/// <summary>What puts a table of histories on a map.</summary>
/// <param name="Places">
/// The name of one of the model's inputs: a CSV file with a heading, and a row for each entity that holds its id, the
/// legend's attributes, its latitude and its longitude. The scenario must give that input's parameter.
/// </param>
/// <param name="Zones">The circles that are drawn around each focus.</param>
public sealed record MapLayout(string Places, IReadOnlyList<(string Name, double RadiusKm)> Zones)
{
    /// <summary>If null, the maps are those of the livestock model, as they all were in version 0.1.0.</summary>
    public MapLegend? Legend { get; init => field = value?.Validated(); }

    /// <summary>
    /// The headings of the last columns of the file of places, if those label each place, as a district does. They are
    /// copied to <c>risk.csv</c>, and results can be grouped by them.
    /// </summary>
    public IReadOnlyList<string> Labels { get; init; } = [];
}

/// <summary>What the report calls its two views of a table that says which event led to which.</summary>
/// <param name="CausesTitle">For the share of each cause.</param>
/// <param name="OffspringTitle">For the mean number of rows that each row leads to, by its step.</param>
public sealed record TreeLayout(string CausesTitle, string OffspringTitle);

/// <summary>An output table that a model has declared.</summary>
public sealed class Table
{
    internal Table(int index, string name, IReadOnlyList<Column> columns, bool isOptional)
    {
        Index = index;
        Name = name;
        Columns = [.. columns];
        IsOptional = isOptional;
    }

    /// <summary>The name of its file, without the extension.</summary>
    public string Name { get; }

    /// <summary>The columns that follow <c>Run</c>.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Whether it is written only on request.</summary>
    public bool IsOptional { get; }

    /// <summary>Whether it has one row for each step.</summary>
    public bool HoldsCurves { get; internal set; }

    /// <summary>Null unless it holds histories.</summary>
    public MapLayout? Map { get; internal set; }

    /// <summary>Null unless it holds a tree.</summary>
    public TreeLayout? Tree { get; internal set; }

    /// <summary>Whether its rows are part of the run's digest.</summary>
    public bool IsInDigest => !IsOptional && Tree is null && !HoldsNotes;

    /// <summary>Whether Holdfast added it, to say something of the run.</summary>
    internal bool HoldsNotes { get; set; }

    internal int Index { get; }

    /// <summary>
    /// Makes this the model's one table of histories, from which risks are counted and maps are drawn. Its five columns
    /// hold a step, an entity counted from 1, its id, an event's name, and the last step that the event lasts. Rows
    /// come in order of step. An outcome with the name of the first column is taken as the last step to replay.
    /// </summary>
    /// <returns>This table.</returns>
    public Table ShowOnMap(MapLayout map)
    {
        Map = Columns is [{ Type: ColumnType.Integer }, { Type: ColumnType.Integer }, _, { Type: ColumnType.Text }, _]
            ? map
            : throw new ArgumentException($"'{Name}' must have the columns step, entity, id, event and last step.");
        return this;
    }
}

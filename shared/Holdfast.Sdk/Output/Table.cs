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
public sealed record Column(string Name, ColumnType Type, string? Headline = null);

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

    internal int Index { get; }
}

namespace Holdfast.Contracts;

/// <summary>A table to write. A run's first table has one row for each iteration.</summary>
/// <param name="IsInDigest">False for a tree, a table that is written on request, and one that Holdfast adds.</param>
/// <param name="Columns">All that the model writes after <c>Run</c>.</param>
public sealed record TablePlan(string Name, bool IsInDigest, IReadOnlyList<ColumnPlan> Columns)
{
    /// <summary>The places of the columns that reach the file, in rising order. Null if all do.</summary>
    public IReadOnlyList<int>? Chosen { get; init; }

    /// <summary>Whether its first column is a step or a time, which rises from row to row.</summary>
    public bool HoldsCurves { get; init; }

    /// <summary>Null unless it holds histories.</summary>
    public MapPlan? Map { get; init; }

    /// <summary>Null unless it says which event led to which.</summary>
    public TreePlan? Tree { get; init; }

    /// <summary>
    /// Null unless it holds statistics over time. Then it is the warm-up that they are to be checked against.
    /// </summary>
    public double? WarmUp { get; init; }

    /// <summary>The file's columns after <c>Run</c>.</summary>
    public IReadOnlyList<ColumnPlan> ListWritten() => Chosen?.Select(column => Columns[column]).ToList() ?? Columns;
}

public enum CellKind
{
    WholeNumber,
    Real,
    Text,
}

public sealed record ColumnPlan(string Name, CellKind Kind = CellKind.WholeNumber)
{
    /// <summary>The label of a column of the first table whose mean is one of the run's metrics.</summary>
    public string? Headline { get; init; }

    public string? Explanation { get; init; }

    /// <summary>Whether it is 0 once its iteration has ended, where any other keeps its last value.</summary>
    public bool IsPerStep { get; init; }

    public bool IsCharted { get; init; }

    /// <summary>Whether its metric is shown before the others.</summary>
    public bool IsLeading { get; init; }

    /// <summary>Its place, from 1, among the outcomes that rank a sweep's arms by default, or 0.</summary>
    public int RankingOrder { get; init; }

    /// <summary>Such columns must come last, in the table of outcomes.</summary>
    public bool IsOutsideDigest { get; init; }

    /// <summary>The column that is 1 in the iterations that were stopped before this one's value was final.</summary>
    public string? CensoredIf { get; init; }

    /// <summary>The column that then holds a lower bound of the value, unless this one does.</summary>
    public string? CensoredAt { get; init; }
}

/// <param name="Places">The file that gives each entity's id and position.</param>
/// <param name="Legend">Null if the model declares none, as no model of version 0.1.0 did.</param>
public sealed record MapPlan(string Places, IReadOnlyList<MapZone> Zones, LegendPlan? Legend = null)
{
    /// <summary>The headings of the last columns of the file of places, if any of those label a place.</summary>
    public IReadOnlyList<string>? Labels { get; init; }
}

public sealed record TreePlan(string CausesTitle, string OffspringTitle);

public sealed record MapZone(string Name, double RadiusKm);

/// <summary>The Sdk's <c>MapLegend</c>, in a form that is read without the model.</summary>
public sealed record LegendPlan(
    string Place,
    string Places,
    string Episode,
    IReadOnlyList<ColumnPlan> Attributes,
    IReadOnlyList<EventPlan> Events,
    IReadOnlyList<StatePlan> States,
    string? Focus,
    string Caption);

public sealed record EventPlan(string Name, string State, string? Then = null, IReadOnlyList<string>? From = null)
{
    /// <summary>Null unless it has a map of its own.</summary>
    public string? MapTitle { get; init; }
}

public sealed record StatePlan(string Name, string Label, string Colour);

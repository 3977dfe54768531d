namespace Holdfast.Contracts;

public enum StudyMethod
{
    /// <summary>The points are the rows of a file.</summary>
    Design,
    Lhs,
    Morris,
    Sobol,

    /// <summary>Calibration, by approximate Bayesian computation.</summary>
    Abc,
}

/// <summary>A run of many points that keeps only their outcomes. Its jobs are in order of point.</summary>
/// <param name="Points">For a calibration, its budget.</param>
/// <param name="Iterations">Of each point.</param>
/// <param name="Keys">The scenario keys that a point sets.</param>
public sealed record StudyPlan(
    StudyMethod Method,
    int Points,
    int Iterations,
    int FirstIteration,
    IReadOnlyList<string> Keys)
{
    /// <summary>The run's one table, with a row for each job.</summary>
    public const string Table = "jobs";

    /// <summary>The table's columns before the outcomes, and the one after them.</summary>
    public const string PointColumn = "Point";

    public const string IterationColumn = "Iteration";
    public const string CauseColumn = "Cause";

    /// <summary>One for each key, unless the points come from a file.</summary>
    public IReadOnlyList<KeyRange> Ranges { get; init; } = [];

    /// <summary>The hypercube's points, Morris's trajectories, Sobol's base sample, or the particles.</summary>
    public int Size { get; init; }

    /// <summary>The columns of the model's <c>iterations.csv</c> that are kept.</summary>
    public IReadOnlyList<string> Outcomes { get; init; } = [];

    /// <summary>The outcomes whose sensitivity is wanted.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    public IReadOnlyList<ObservedValue> Observed { get; init; } = [];

    /// <summary>The model's table of curves, if a curve is observed.</summary>
    public string? CurveTable { get; init; }

    /// <summary>The first column of that table: its step or time.</summary>
    public string? Axis { get; init; }

    /// <param name="job">From 1.</param>
    /// <returns>From 0.</returns>
    public int PointOf(int job) => (job - 1) / Iterations;

    /// <summary>
    /// Points share their iterations, and so their random numbers. A calibration needs independent ones.
    /// </summary>
    public int IterationOf(int job) => FirstIteration + (Method == StudyMethod.Abc ? job - 1 : (job - 1) % Iterations);
}

public enum RangeKind
{
    Uniform,
    LogUniform,
    Integers,
    Choice,
}

/// <summary>Where a key's values come from.</summary>
/// <param name="Low">For a choice, 0.</param>
/// <param name="High">For a choice, the index of the last.</param>
public sealed record KeyRange(string Key, RangeKind Kind, double Low, double High)
{
    /// <summary>In YAML.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];
}

/// <summary>One number that a calibration fits.</summary>
/// <param name="Step">Null for a final outcome.</param>
public sealed record ObservedValue(string Column, double? Step, double Value)
{
    /// <summary>What the table of jobs calls the model's value of it.</summary>
    public string NameInJobs() => Step is { } step ? FormattableString.Invariant($"{Column}@{step}") : Column;
}

/// <summary>The scenario's <c>precision</c>.</summary>
/// <param name="Share">The largest half-width of the 95% interval, as a share of the mean.</param>
/// <param name="By">A column of <c>iterations.csv</c>.</param>
/// <param name="Greatest">For a sweep: whether the greatest mean is best.</param>
public sealed record StoppingRule(double Share, string By, bool Greatest);

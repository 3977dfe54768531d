namespace Holdfast.Engine;

/// <summary>What every shard of a run is told alike.</summary>
/// <param name="OptionalTables">The names of the optional tables that the scenario asks for.</param>
/// <param name="ReloadsEveryStep">Whether each step ends by saving everything and going on from what was saved.</param>
public sealed record RunSettings(long Seed, IReadOnlyList<string> OptionalTables, bool ReloadsEveryStep = false)
{
    public EventSettings Events { get; init; } = new();

    /// <summary>Whether shards sample which tiles talk to which.</summary>
    public bool CountsTraffic { get; init; }

    public bool Writes(Table table) => !table.IsOptional || OptionalTables.Contains(table.Name);
}

/// <summary>The settings that only an entity model uses.</summary>
public sealed record EventSettings
{
    public const int HighestMicrostepLimit = EventRecord.MostMicrosteps;

    /// <summary>Events at this time or later are not run.</summary>
    public double Until { get; init; } = double.PositiveInfinity;

    /// <summary>Statistics leave out what happens before this time.</summary>
    public double WarmUp { get; init; }

    public bool IsOptimistic { get; init; }

    /// <summary>Null in the exact modes.</summary>
    public ApproximateWindow? Approximate { get; init; }

    /// <summary>What one shard may spend on being able to roll back.</summary>
    public long HistoryBytes { get; init; } = 64 << 20;

    public int MostMicrosteps { get; init; } = 100_000;

    /// <summary>Over all shards of an iteration. Null for as many as fit in 960 MB.</summary>
    public long? MostPending { get; init; }

    /// <summary>The width of the intervals of statistics over time, or null if there are none.</summary>
    public double? Interval { get; init; }

    /// <summary>Null unless a trace is written.</summary>
    public TraceSettings? Trace { get; init; }

    /// <summary>The same, in the conservative mode.</summary>
    public EventSettings Plainly() => this with { IsOptimistic = false, Approximate = null };
}

/// <param name="HasEvents">If not, the trace has only the model's own log.</param>
/// <param name="Entities">Null for all.</param>
public sealed record TraceSettings(bool HasEvents, IReadOnlySet<int>? Entities, double From, double To);

public enum WindowKind
{
    Dynamic,
    Fixed,
    Local,
}

/// <param name="Width">Null to take it from samples.</param>
public sealed record ApproximateWindow(WindowKind Kind, double? Width = null);

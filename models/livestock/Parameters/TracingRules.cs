using Holdfast.Livestock.Draws;

namespace Holdfast.Livestock.Parameters;

/// <summary>The four traces, in the order of the output columns.</summary>
internal enum TraceKind
{
    DirectForward,
    IndirectForward,
    DirectBack,
    IndirectBack,
}

/// <summary>What a type does about traces: as the detected unit that starts them, and as the unit identified.</summary>
internal sealed record TracingRules
{
    /// <summary>The traces that start when a unit of this type is detected.</summary>
    public IReadOnlyList<TraceKind> Starts { get; init; } = [];

    public double DirectSuccess { get; init; }

    public double IndirectSuccess { get; init; }

    public Distribution Delay { get; init; } = new FixedValue(0);

    /// <summary>What happens to an identified unit of this type. Indexed by <see cref="TraceKind"/>.</summary>
    public IReadOnlyList<TraceResponse> WhenIdentified { get; init; } = [new(), new(), new(), new()];

    /// <returns>The days until a trace's result comes, or null if it fails.</returns>
    public int? DrawDelay(TraceKind kind, ref Chance chance) =>
        chance.Happens(kind is TraceKind.DirectForward or TraceKind.DirectBack ? DirectSuccess : IndirectSuccess)
            ? chance.Days(Delay)
            : null;
}

internal sealed record TraceResponse
{
    public bool Destroy { get; init; }

    /// <summary>Whether the unit becomes a zone focus, which it does even if the trace fails.</summary>
    public bool Focus { get; init; }

    /// <summary>Multiplies the chance of seeing signs in an exam. Null if the unit is not examined.</summary>
    public double? ExamMultiplier { get; init; }

    public bool TestIfNoSigns { get; init; }
}

using Holdfast.Worker.Shares;

namespace Holdfast.Worker;

/// <summary>What the operator allows a scenario to do, and how CPU shares are applied.</summary>
public sealed record WorkerOptions(bool AllowsFaults)
{
    /// <summary>Whether a scenario may bring an assembly or a command.</summary>
    public bool AllowsCode { get; init; }

    /// <summary>Whether the process is one worker's alone.</summary>
    public bool OwnsProcess { get; init; }

    /// <summary>Null for the duty cycle.</summary>
    public ICpuLimiter? CpuLimiter { get; init; }
}

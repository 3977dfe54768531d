using Holdfast.Worker.Shares;

namespace Holdfast.Worker;

/// <summary>The operator's say over what a scenario may do, and how its shares are applied.</summary>
public sealed record WorkerOptions(bool AllowsFaults)
{
    /// <summary>Whether a scenario may bring an assembly or a command.</summary>
    public bool AllowsCode { get; init; }

    /// <summary>Whether the process is one worker's alone.</summary>
    public bool OwnsProcess { get; init; }

    /// <summary>Null for the duty cycle.</summary>
    public ICpuLimiter? CpuLimiter { get; init; }
}

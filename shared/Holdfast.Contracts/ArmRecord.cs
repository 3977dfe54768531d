namespace Holdfast.Contracts;

/// <summary>One arm of a sweep, as <c>sweep.json</c> lists it.</summary>
/// <param name="Changes">As KEY=VALUE, for people: the arm's scenario is saved whole.</param>
public sealed record ArmRecord(string Name, string Folder, IReadOnlyList<string> Changes)
{
    public RunStatus Status { get; set; } = RunStatus.Queued;

    /// <summary>On a cluster. It is saved before submission, so that no kill can leave a run nobody knows of.</summary>
    public Guid? Run { get; set; }

    public string? Digest { get; set; }

    /// <summary>How many of its iterations have run. Version 0.1.0 recorded none.</summary>
    public int Jobs { get; set; }
}

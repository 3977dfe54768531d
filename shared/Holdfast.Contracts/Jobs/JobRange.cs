namespace Holdfast.Contracts;

/// <summary>Consecutive jobs of one point. A lease is known by its range.</summary>
/// <param name="First">Its place in the run's list of jobs, from 0.</param>
public readonly record struct JobRange(long First, int Count)
{
    [System.Text.Json.Serialization.JsonIgnore]
    public long End => First + Count;
}

public enum JobKind
{
    Iteration,

    /// <summary>Describes a block of columns over all of a point's iterations.</summary>
    Summary,
}

/// <summary>What a range of jobs stands for.</summary>
/// <param name="Folder">Where its point's items are in the run's store. Empty unless the run is a sweep.</param>
/// <param name="Number">That of its first iteration, or of its first summary job.</param>
/// <param name="EndsPoint">Whether no later job of this kind belongs to the point.</param>
public sealed record JobPlace(JobKind Kind, string Folder, int Number, bool EndsPoint)
{
    /// <summary>For the iterations of a sequential run, from 1. <see cref="EndsPoint"/> then holds within it.</summary>
    public int Batch { get; init; }
}

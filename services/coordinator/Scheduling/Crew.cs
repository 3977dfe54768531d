namespace Holdfast.Coordinator.Scheduling;

/// <summary>The workers that a run has, and those that it could have.</summary>
public sealed class Crew
{
    /// <summary>Null for no limit.</summary>
    public int? Limit { get; set; }

    /// <summary>Shards go to the first of them.</summary>
    public IReadOnlyList<string> Members { get; set; } = [];

    /// <summary>The members that the run started with, which its rehearsed faults are numbered by.</summary>
    public IReadOnlyList<string> Founders { get; set; } = [];

    /// <summary>Alive and staying, the least busy first.</summary>
    public IReadOnlyList<string> Offered { get; set; } = [];

    public IReadOnlyList<string> Leaving { get; set; } = [];

    public bool IsAdmitted { get; set; } = true;

    public int CountAvailable() => Math.Min(Offered.Count, Limit ?? int.MaxValue);

    public void Record(RunReviewed review)
    {
        IsAdmitted = review.IsAdmitted;
        if (review.Workers is not null)
        {
            (Offered, Leaving) = (review.Workers, review.Leaving);
        }
    }

    public List<string> DeadAmong(IEnumerable<string> workers) => [.. workers.Except(Offered).Except(Leaving)];

    /// <summary>Members come first, since they have the model loaded. Workers beyond the limit are spares.</summary>
    public IReadOnlyList<string> Muster()
    {
        Members = [.. Members.Intersect(Offered).Union(Offered).Take(CountAvailable())];
        Founders = Founders.Count == 0 ? Members : Founders;
        return Members;
    }
}

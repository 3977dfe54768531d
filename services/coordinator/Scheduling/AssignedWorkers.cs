using System.Text.Json.Serialization;

namespace Holdfast.Coordinator.Scheduling;

/// <summary>The workers that a run has, and those that it could have.</summary>
public sealed class AssignedWorkers
{
    /// <summary>Null for no limit.</summary>
    public int? Limit { get; set; }

    /// <summary>Shards go to the first of them.</summary>
    public IReadOnlyList<string> Members { get; set; } = [];

    /// <summary>The members that the run started with, which its rehearsed faults are numbered by.</summary>
    [JsonPropertyName("Founders")]
    public IReadOnlyList<string> FirstMembers { get; set; } = [];

    /// <summary>Alive and staying, the best first.</summary>
    public IReadOnlyList<string> Offered { get; set; } = [];

    public IReadOnlyList<string> Leaving { get; set; } = [];

    /// <summary>Alive, but not offered, since others occupy their machines. Never a member.</summary>
    public IReadOnlyList<string> Avoided { get; set; } = [];

    /// <summary>Those that this run has outvoted. It never takes them again.</summary>
    [JsonPropertyName("Barred")]
    public IReadOnlyList<string> Quarantined { get; set; } = [];

    /// <summary>Those that lacked memory for this run, or could not load it. A resume tries them again.</summary>
    public IReadOnlyList<string> Excluded { get; set; } = [];

    /// <inheritdoc cref="RunSummary.RunsAlone"/>
    public bool RunsAlone { get; set; }

    /// <summary>Kept only by a run that is replicated, or may be.</summary>
    public IReadOnlyDictionary<string, WorkerSite> Sites { get; set; } = new Dictionary<string, WorkerSite>();

    public bool IsAdmitted { get; set; } = true;

    /// <summary>
    /// Whether the run keeps to one worker, because more would be slower. See <see cref="Gathering"/>.
    /// </summary>
    public bool IsGathered { get; set; }

    /// <summary>A run that has lacked memory may fit only when it is spread out.</summary>
    public bool MayGather() => Limit is null && Excluded.Count == 0 && !RunsAlone;

    public int CountAvailable() => Math.Min(Offered.Count, IsGathered ? 1 : Limit ?? int.MaxValue);

    /// <summary>How many should have shards. Spares stand in for the dead, and at least one works.</summary>
    public int CountWorking(int spares) =>
        Math.Min(CountAvailable(), Math.Max(1, Math.Max(CountAvailable(), FirstMembers.Count) - spares));

    /// <param name="leastWorkers">If fewer than this are left, the excluded workers are tried again.</param>
    public void Record(RunReviewed review, int leastWorkers = 1)
    {
        // A review from before the run asked to be alone does not admit it.
        IsAdmitted = review.IsAdmitted && (review.IsAlone || !RunsAlone);
        if (review.Workers is null)
        {
            return;
        }

        // With a limit it is enough that they come last.
        Avoided = Limit is null ? [.. review.Avoided.Except(Members)] : [];
        var usable = review.Workers.Except(Avoided).Except(Quarantined).ToList();
        if (usable.Except(Excluded).Count() < leastWorkers)
        {
            Excluded = [];
        }

        Offered = [.. usable.Except(Excluded)];
        Leaving = review.Leaving;
    }

    public void Exclude(string worker)
    {
        IsGathered = false;
        Excluded = [.. Excluded.Union([worker])];
        Offered = [.. Offered.Except(Excluded)];
        Members = [.. Members.Except(Excluded)];
    }

    public void AskToRunAlone()
    {
        IsGathered = false;
        RunsAlone = true;
        IsAdmitted = false;
        Excluded = [];
    }

    /// <param name="limit">Null to keep the old one.</param>
    public void Resume(int? limit)
    {
        Limit = limit ?? Limit;
        IsGathered = false;
        RunsAlone = false;
        Excluded = [];
    }

    public List<string> ListDead(IEnumerable<string> workers) =>
        [.. workers.Except(Offered).Except(Leaving).Except(Avoided)];

    public void Quarantine(string worker)
    {
        Quarantined = [.. Quarantined.Union([worker])];
        Offered = [.. Offered.Except(Quarantined)];
        Members = [.. Members.Except(Quarantined)];
    }

    /// <summary>Replaces members that have gone. Those that stay come first, as they have the model loaded.</summary>
    /// <returns>Those that are not spares.</returns>
    public IReadOnlyList<string> Fill(int spares)
    {
        Members = [.. Members.Intersect(Offered).Union(Offered).Take(CountAvailable())];
        FirstMembers = FirstMembers.Count == 0 ? Members : FirstMembers;
        return [.. Members.Take(CountWorking(spares))];
    }
}

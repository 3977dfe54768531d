namespace Holdfast.Coordinator.Jobs;

/// <summary>A run's jobs in their order: every point's iterations, and then every point's summary jobs.</summary>
/// <param name="SummariesOfAPoint">Known once the last iteration is committed, and 0 until then.</param>
public readonly record struct JobList(RunPlan Plan, int SummariesOfAPoint)
{
    public int Points => Math.Max(1, Plan.Points.Count);

    public long Iterations => (long)Points * Plan.Iterations;

    public long End => Iterations + ((long)Points * SummariesOfAPoint);

    public JobKind KindOf(long job) => job < Iterations ? JobKind.Iteration : JobKind.Summary;

    /// <returns>From 0.</returns>
    public int PointOf(long job) => Locate(job).Point;

    public string FolderOf(int point) => Plan.Points.Count == 0 ? "" : Plan.Points[point];

    /// <summary>How many jobs from this one on are of its kind and its point.</summary>
    public int CountAlikeFrom(long job) =>
        (job < Iterations ? Plan.Iterations : SummariesOfAPoint) - Locate(job).Offset;

    public JobPlace PlaceOf(JobRange jobs)
    {
        var (point, offset) = Locate(jobs.First);
        var kind = KindOf(jobs.First);
        var number = kind == JobKind.Iteration ? Plan.FirstIteration + offset : offset;
        return new JobPlace(kind, FolderOf(point), number, EndsPoint: CountAlikeFrom(jobs.First) == jobs.Count);
    }

    /// <summary>For a message, such as "iteration 7 of seed 1".</summary>
    public string Describe(long job)
    {
        var place = PlaceOf(new JobRange(job, 1));
        var name = place.Kind == JobKind.Iteration
            ? $"iteration {place.Number} of seed {Plan.Seed}"
            : $"summary job {place.Number + 1}";
        return place.Folder.Length == 0 ? name : $"{name} in {place.Folder}";
    }

    private (int Point, int Offset) Locate(long job)
    {
        var (point, offset) = job < Iterations
            ? Math.DivRem(job, Plan.Iterations)
            : Math.DivRem(job - Iterations, SummariesOfAPoint);
        return ((int)point, (int)offset);
    }
}

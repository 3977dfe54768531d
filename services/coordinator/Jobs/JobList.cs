namespace Holdfast.Coordinator.Jobs;

/// <summary>
/// A run's jobs in their order: its batches of iterations, point by point, and then every point's summary jobs.
/// </summary>
/// <param name="Batches">There is one, unless the run is sequential.</param>
/// <param name="SummariesOfAPoint">Known once the last iteration is committed, and 0 until then.</param>
public readonly record struct JobList(RunPlan Plan, IReadOnlyList<JobBatch> Batches, int SummariesOfAPoint)
{
    public JobList(RunPlan plan, int summariesOfAPoint)
        : this(
            plan,
            [new([.. Enumerable.Range(0, Math.Max(1, plan.Points.Count))], 0, plan.Iterations)],
            summariesOfAPoint)
    {
    }

    public int Points => Math.Max(1, Plan.Points.Count);

    public long Iterations { get; } = Batches.Sum(batch => batch.CountJobs());

    public long End => Iterations + ((long)Points * SummariesOfAPoint);

    public JobKind KindOf(long job) => job < Iterations ? JobKind.Iteration : JobKind.Summary;

    /// <returns>From 0.</returns>
    public int PointOf(long job) => Locate(job).Point;

    public string FolderOf(int point) => Plan.Points.Count == 0 ? "" : Plan.Points[point];

    /// <summary>How many jobs from this one on are of its kind, its point and its batch.</summary>
    public int CountAlikeFrom(long job) => Locate(job).Left;

    public JobPlace PlaceOf(JobRange jobs)
    {
        var (batch, point, offset, left) = Locate(jobs.First);
        var kind = KindOf(jobs.First);
        var number = kind == JobKind.Iteration ? Plan.FirstIteration + offset : offset;
        return new JobPlace(kind, FolderOf(point), number, EndsPoint: left == jobs.Count)
        {
            Batch = kind == JobKind.Iteration && Plan.IsSequential() ? batch + 1 : 0,
        };
    }

    /// <summary>How many batches have no job from this one on.</summary>
    public int CountBatchesBefore(long job) => job < Iterations ? Locate(job).Batch : Batches.Count;

    /// <returns>
    /// By point: how many of its iterations come before the job, and how many of its batches end there.
    /// </returns>
    public (int Iterations, int Batches)[] CountByPoint(long job)
    {
        var counts = new (int Iterations, int Batches)[Points];
        foreach (var batch in Batches)
        {
            foreach (var point in batch.Points)
            {
                counts[point].Iterations += (int)Math.Clamp(job, 0, batch.Count);
                counts[point].Batches += job >= batch.Count ? 1 : 0;
                job -= batch.Count;
            }
        }

        return counts;
    }

    /// <summary>For a message, such as "iteration 7 of seed 1".</summary>
    public string Describe(long job)
    {
        var place = PlaceOf(new JobRange(job, 1));
        var name = place.Kind == JobKind.Summary ? $"summary job {place.Number + 1}"
            : Plan.Study is { } study
                ? $"iteration {study.IterationOf(place.Number)} of point {study.PointOf(place.Number) + 1}"
                : $"iteration {place.Number} of seed {Plan.Seed}";
        return place.Folder.Length == 0 ? name : $"{name} in {place.Folder}";
    }

    /// <returns>The offset is among all the point's jobs of that kind.</returns>
    private (int Batch, int Point, int Offset, int Left) Locate(long job)
    {
        for (var place = 0; place < Batches.Count; job -= Batches[place++].CountJobs())
        {
            var (points, start, count) = Batches[place];
            if (job < Batches[place].CountJobs())
            {
                var (turn, offset) = Math.DivRem(job, count);
                return (place, points[(int)turn], start + (int)offset, count - (int)offset);
            }
        }

        var (point, number) = Math.DivRem(job, SummariesOfAPoint);
        return (Batches.Count, (int)point, (int)number, SummariesOfAPoint - (int)number);
    }
}

namespace Holdfast.Worker.Studies;

/// <summary>Times a study's jobs for the profiler. No result depends on it.</summary>
internal sealed class JobTimer(StudyPoints points, TimeProvider clock)
{
    /// <summary>These bound a message, however short the jobs are.</summary>
    private const int MostJobs = 200;

    private const int MostProbes = 1024;

    /// <summary>A profiler that has been restarted gets the probes again within so many messages.</summary>
    private const int MessagesBetweenProbes = 32;

    private readonly List<float> samples = [];
    private string[] values = [];
    private long startedAt;
    private int messages;

    private int Keys => points.Plan.Keys.Count;

    public void Start(string[] point)
    {
        values = point;
        startedAt = clock.GetTimestamp();
    }

    public void Stop()
    {
        if (samples.Count < MostJobs * (1 + Keys))
        {
            samples.Add((float)clock.GetElapsedTime(startedAt).TotalSeconds);
            samples.AddRange(values.Select(StudyPoints.FeatureOf));
        }
    }

    /// <returns>Null for a calibration, whose later points are not known.</returns>
    public JobsTimed? Take(Guid run)
    {
        var timed = new JobsTimed(run, Keys, Floats.Of([.. samples]));
        samples.Clear();
        return points.Plan.Method == StudyMethod.Abc ? null
            : messages++ % MessagesBetweenProbes == 0 ? timed with { Probes = ListProbes() }
            : timed;
    }

    private Floats ListProbes()
    {
        var all = points.Plan.Points;
        var count = Math.Min(MostProbes, all);

        // A fixed stride could fall in step with the rows of a grid.
        var random = RandomKey.Of(0, 0).Stream();
        var chosen = Enumerable.Range(0, count).Select(probe => (int)((probe + random.NextUniform()) * all / count));
        return Floats.Of([.. chosen.SelectMany(point => points.ValuesAt(point)).Select(StudyPoints.FeatureOf)]);
    }
}

namespace Holdfast.Studies.Calibration;

/// <summary>One simulation that a calibration keeps.</summary>
/// <param name="Job">From 0.</param>
/// <param name="Place">In the unit cube.</param>
/// <param name="Statistics">What the model gave for each observed value.</param>
public sealed record Particle(int Job, double[] Place, double[] Statistics, double Distance, double Weight);

/// <summary>
/// ABC-SMC, after Toni and others, "Approximate Bayesian computation scheme for parameter inference and model selection
/// in dynamical systems". Each generation has a fixed number of jobs, and the particles are the closest simulations of
/// all generations so far. So the tolerance adapts by itself, and no simulation is wasted. A particle's weight is the
/// prior's density over that of all generations' proposals together.
/// </summary>
public sealed class AbcSampler(StudyPlan plan, long seed)
{
    private const int MostGenerations = 12;

    private readonly RandomKey key = RandomKey.Of(seed, iteration: 0);
    private readonly double[] observed = [.. plan.Observed.Select(each => each.Value)];
    private readonly List<double[]> places = [];
    private readonly List<double[]> statistics = [];
    private readonly List<Proposal> proposals = [];

    /// <summary>The budget is shared equally, and a generation has at least two jobs for each particle.</summary>
    public int Generations { get; } = Math.Clamp(plan.Points / (2 * plan.Size), 1, MostGenerations);

    /// <summary>How many generations have their outcomes.</summary>
    public int Completed => Tolerances.Count;

    /// <summary>The closest first. Their weights add up to 1.</summary>
    public IReadOnlyList<Particle> Particles { get; private set; } = [];

    /// <summary>The distance of the furthest particle after each generation.</summary>
    public List<double> Tolerances { get; } = [];

    /// <summary>Every point that has been proposed, by job.</summary>
    public IReadOnlyList<double[]> Places => places;

    /// <returns>The jobs of a generation, which is counted from 0.</returns>
    public JobBatch BatchOf(int generation)
    {
        int StartOf(int each) => (int)((long)plan.Points * each / Generations);
        return new JobBatch([0], StartOf(generation), StartOf(generation + 1) - StartOf(generation));
    }

    /// <summary>The points of the generation that awaits its outcomes. A second call gives the same.</summary>
    public List<double[]> Propose()
    {
        if (proposals.Count == Completed)
        {
            var proposal = new Proposal(Particles, plan.Ranges.Count, key.With(Completed));
            places.AddRange(proposal.Draw(BatchOf(Completed).Count));
            proposals.Add(proposal);
        }

        return places[statistics.Count..];
    }

    /// <param name="outcomes">For each proposed point, its value of each observed one, or NaN.</param>
    public void Add(IReadOnlyList<double[]> outcomes)
    {
        Propose();
        statistics.AddRange(outcomes);
        var scales = observed.Select((value, place) => ScaleOf(outcomes.Select(row => row[place] - value))).ToArray();
        var closest = statistics.Select((row, job) => (Job: job, Distance: DistanceOf(row, scales)))
            .Where(each => double.IsFinite(each.Distance))
            .OrderBy(each => each.Distance)
            .Take(plan.Size)
            .ToList();
        var weights = closest.ConvertAll(each => 1 / proposals.Sum(proposal => proposal.IntensityAt(places[each.Job])));
        var total = weights.Sum();
        Particles =
        [
            .. closest.Zip(weights, (each, weight) =>
                new Particle(each.Job, places[each.Job], statistics[each.Job], each.Distance, weight / total)),
        ];
        Tolerances.Add(closest.Count == 0 ? double.NaN : closest[^1].Distance);
    }

    /// <summary>
    /// The median miss in the latest generation, so that no observed value outweighs the others by its unit. It is
    /// found anew each time, as in Prangle, "Adapting the ABC distance function".
    /// </summary>
    private static double ScaleOf(IEnumerable<double> misses)
    {
        var sorted = misses.Where(double.IsFinite).Select(Math.Abs).Order().ToList();
        return sorted.Skip(sorted.Count / 2).FirstOrDefault(miss => miss > 0, 1);
    }

    /// <summary>The root mean square of the scaled misses.</summary>
    private double DistanceOf(double[] row, double[] scales)
    {
        var sum = 0.0;
        for (var place = 0; place < observed.Length; place++)
        {
            var miss = (row[place] - observed[place]) / scales[place];
            sum += miss * miss;
        }

        return Math.Sqrt(sum / observed.Length);
    }
}

namespace Holdfast.Profiler.Forecasts;

/// <summary>Sums up a run's errors in bounded memory, by how heavy the steps were.</summary>
public sealed class ErrorSummary
{
    /// <summary>Steps within 2% of each other share a bin.</summary>
    private const int BinsInADoubling = 32;

    /// <summary>Heaviest first.</summary>
    private readonly List<Bin> bins = [];
    private int rounds;
    private int learnedRounds;
    private long steps;

    /// <param name="stepSeconds">What a step took, on average over the shards.</param>
    /// <param name="error">The mean of the shards' relative errors.</param>
    public void Count(long roundSteps, double stepSeconds, double error, double lastValueError, bool isLearned)
    {
        var weight = (int)Math.Floor(Math.Log2(stepSeconds) * BinsInADoubling);
        var place = bins.FindLastIndex(bin => bin.Weight > weight) + 1;
        if (place == bins.Count || bins[place].Weight != weight)
        {
            bins.Insert(place, new Bin(weight));
        }

        bins[place].Steps += roundSteps;
        bins[place].Errors += roundSteps * error;
        bins[place].LastValueErrors += roundSteps * lastValueError;
        steps += roundSteps;
        rounds++;
        learnedRounds += isLearned ? 1 : 0;
    }

    public ForecastAccuracy? Summarise()
    {
        var half = steps / 2.0;
        var left = half;
        var errors = 0.0;
        var lastValueErrors = 0.0;
        foreach (var bin in bins)
        {
            var taken = Math.Min(left, bin.Steps);
            errors += bin.Errors * taken / bin.Steps;
            lastValueErrors += bin.LastValueErrors * taken / bin.Steps;
            left -= taken;
        }

        return steps == 0 ? null : new(rounds, steps, learnedRounds, 1 - (errors / half), 1 - (lastValueErrors / half));
    }

    private sealed class Bin(int weight)
    {
        public int Weight => weight;

        public long Steps { get; set; }

        public double Errors { get; set; }

        public double LastValueErrors { get; set; }
    }
}

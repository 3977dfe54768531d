using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Jobs;

/// <summary>
/// Learns what a study's jobs take from their points, with boosted trees. Each job is forecast before it is learned
/// from, so the errors are those of real forecasts.
/// </summary>
public sealed class JobCostLearner
{
    private const int FewestSamples = 100;
    private const int MostSamples = 4000;
    private const int Stretches = 64;
    private const float ShortestSeconds = 1e-6f;

    /// <summary>Loading the trainer takes about half a second, which a short study would notice.</summary>
    private const double LeastSecondsTimed = 10;

    /// <summary>Each is a job's seconds and then its point.</summary>
    private readonly List<float[]> samples = [];

    private float[][] probes = [];
    private RegressionTree[] trees = [];
    private double meanLabel;

    /// <summary>The trees fit logarithms, whose mean understates the mean time by this factor.</summary>
    private double scale;

    private int timed;
    private int trainedAt;
    private double totalSeconds;
    private Errors errors;

    /// <returns>Null unless it has trained again, and has been tested since the last time.</returns>
    public JobCostsForecast? Add(JobsTimed news)
    {
        float[][] points = [.. news.Probes.Read().ToArray().Chunk(news.Keys).Select(point => (float[])[0, .. point])];
        probes = points.Length > 0 ? points : probes;
        var mean = totalSeconds / Math.Max(1, timed);
        foreach (var sample in news.Samples.Read().ToArray().Chunk(1 + news.Keys))
        {
            Score(sample, mean);
            Keep(sample);
        }

        var isDue = timed >= Math.Max(FewestSamples, 1.5 * trainedAt) && totalSeconds >= LeastSecondsTimed;
        if (!isDue || probes.Length == 0)
        {
            return null;
        }

        Train();
        return errors.Jobs == 0 ? null : Forecast(news.Run);
    }

    private void Score(float[] sample, double mean)
    {
        var seconds = sample[Sample.Label];
        if (trees.Length > 0)
        {
            errors = new Errors(
                errors.Jobs + 1,
                errors.Seconds + seconds,
                errors.Learned + Math.Abs(Predict(sample) - seconds),
                errors.OfMean + Math.Abs(mean - seconds));
        }
    }

    private void Keep(float[] sample)
    {
        timed++;
        totalSeconds += sample[Sample.Label];
        samples.Add(sample);
        if (samples.Count > MostSamples)
        {
            var place = 0;
            samples.RemoveAll(_ => place++ % 2 == 0);
        }
    }

    private void Train()
    {
        var labels = samples.ConvertAll(sample => MathF.Log(Math.Max(ShortestSeconds, sample[Sample.Label])));
        meanLabel = labels.Average();
        trees = FastTreeFitter.Fit(
            [.. samples.Zip(labels, (each, label) => (float[])[label - (float)meanLabel, .. each[1..]])]);
        scale = 1;
        scale = samples.Sum(sample => sample[Sample.Label]) / samples.Sum(Predict);
        trainedAt = timed;
    }

    private double Predict(float[] sample) => scale * Math.Exp(meanLabel + trees.Sum(tree => tree.Predict(sample)));

    private JobCostsForecast Forecast(Guid run)
    {
        var count = Math.Min(Stretches, probes.Length);
        var seconds = Enumerable.Range(0, count)
            .Select(each => probes[(each * probes.Length / count)..((each + 1) * probes.Length / count)])
            .Select(stretch => (float)stretch.Average(Predict));
        var accuracy = new CostAccuracy(errors.Jobs, errors.Learned / errors.Seconds, errors.OfMean / errors.Seconds);
        return new JobCostsForecast(run, Floats.Of([.. seconds]), accuracy);
    }

    private readonly record struct Errors(int Jobs, double Seconds, double Learned, double OfMean);
}

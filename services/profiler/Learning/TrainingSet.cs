namespace Holdfast.Profiler.Learning;

/// <summary>The latest samples of one quantity, and what was fitted to them. Runs and the trainer share it.</summary>
public sealed class TrainingSet(int width)
{
    public const int MostSamples = 2048;

    private const int FewestNewSamples = 96;

    private readonly Lock gate = new();
    private readonly Queue<float[]> samples = new();
    private volatile StagedRegressor? regressor;

    public int Width => width;

    /// <summary>Null until it has been trained.</summary>
    public StagedRegressor? Regressor => regressor;

    /// <summary>How many samples the regressor has not seen.</summary>
    public int Unseen { get; private set; }

    public bool IsWorthTraining => Unseen >= Math.Max(FewestNewSamples, samples.Count / 3);

    public void Add(float[] sample)
    {
        lock (gate)
        {
            samples.Enqueue(sample);
            if (samples.Count > MostSamples)
            {
                samples.Dequeue();
            }

            Unseen = Math.Min(Unseen + 1, samples.Count);
        }
    }

    public float[][] ListSamples()
    {
        lock (gate)
        {
            return [.. samples];
        }
    }

    public void Train()
    {
        float[][] seen;
        lock (gate)
        {
            seen = [.. samples];
            Unseen = 0;
        }

        regressor = StagedRegressor.Fit(seen);
    }

    internal void Restore(StagedRegressor? kept, int unseen)
    {
        regressor = kept;
        Unseen = unseen;
    }
}

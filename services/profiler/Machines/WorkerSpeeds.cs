namespace Holdfast.Profiler.Machines;

/// <summary>Each worker's speed as far as its machine shows it, where the usual worker has 1.</summary>
public sealed class WorkerSpeeds
{
    private volatile IReadOnlyDictionary<string, double> speeds = new Dictionary<string, double>();

    public double Of(string worker) => speeds.GetValueOrDefault(worker, 1);

    public void Replace(IReadOnlyDictionary<string, double> latest) => speeds = latest;
}

namespace Holdfast.Profiler.Machines;

/// <summary>
/// Learns how much longer work takes on a machine with given figures, from repeated runs of the benchmark. It is a
/// ridge regression of the logarithm that starts from a prior and slowly forgets. No weight may be negative, so no
/// run of bad luck can teach it that load makes a machine faster.
/// </summary>
public sealed class SlowdownModel
{
    private const double MostSlowdown = 100;

    /// <summary>As how many observations the prior counts.</summary>
    private const double PriorStrength = 2;

    /// <summary>An observation fades over about a thousand later ones.</summary>
    private const double Retention = 0.999;
    private const int Sweeps = 4;

    /// <summary>
    /// The first features explain an observation but are no fault of the machine's, so a forecast leaves them out.
    /// </summary>
    private const int OwnLoadFeatures = 2;

    /// <summary>In the order of <see cref="Features"/>. It assumes that cores are shared fairly.</summary>
    private static readonly double[] Prior = [0, 1, 0.1, 0.3, 0.7, 1, 0, 0.1];

    private readonly double[] weights = [.. Prior];
    private readonly double[] withOutcome = new double[Prior.Length];
    private readonly double[][] withEachOther = [.. Prior.Select(_ => new double[Prior.Length])];

    /// <param name="slowdown">A repeat's mean pass over the worker's best.</param>
    public void Learn(Machine machine, double slowdown)
    {
        if (!Figure.IsSound(slowdown) || slowdown == 0)
        {
            return;
        }

        var features = Features(machine);
        var outcome = Math.Log(Math.Clamp(slowdown, 1, MostSlowdown));
        for (var row = 0; row < features.Length; row++)
        {
            withOutcome[row] = (Retention * withOutcome[row]) + (features[row] * outcome);
            for (var column = 0; column < features.Length; column++)
            {
                var product = features[row] * features[column];
                withEachOther[row][column] = (Retention * withEachOther[row][column]) + product;
            }
        }

        Refit();
    }

    /// <returns>At least 1.</returns>
    public double Forecast(Machine machine)
    {
        var learned = Math.Exp(Weigh(Features(machine), from: OwnLoadFeatures));

        // A repeat can fit within one period of a quota, so what a quota of less than a core costs cannot be learned.
        var quota = machine.Cores is > 0 and < 1 ? machine.Cores : 1;
        return Math.Min(MostSlowdown, learned / quota);
    }

    private static double[] Features(Machine machine) =>
    [
        1,
        Math.Log(Math.Max(1, machine.OwnProcessesPerCore)),
        machine.CpuShare,
        Math.Log(Math.Max(1, machine.LoadPerCore)),
        Math.Log(Math.Max(1, machine.ProcessesPerCore)),
        machine.Throttled,
        machine.MemoryShare,
        Math.Log(1 + (machine.SwapBytesPerSecond / 1e6)),
    ];

    /// <summary>Coordinate descent, which needs few sweeps since it goes on from the last fit.</summary>
    private void Refit()
    {
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var row = 0; row < weights.Length; row++)
            {
                var unexplained = withOutcome[row] - Weigh(withEachOther[row], from: 0);
                var pull = PriorStrength * (Prior[row] - weights[row]);
                var step = (unexplained + pull) / (withEachOther[row][row] + PriorStrength);
                weights[row] = Math.Max(0, weights[row] + step);
            }
        }
    }

    private double Weigh(double[] figures, int from)
    {
        var sum = 0.0;
        for (var index = from; index < weights.Length; index++)
        {
            sum += weights[index] * figures[index];
        }

        return sum;
    }
}

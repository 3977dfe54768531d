namespace Holdfast.ResourceManager;

/// <summary>
/// Gathers rounds into control intervals, and gives new shares at the end of each: algorithm 2 of Li, Cai, Turner and
/// others.
/// </summary>
public sealed class ShareControl
{
    /// <summary>The first intervals are shorter, since equal shares may be far from right.</summary>
    private const int ShortIntervals = 2;

    private Dictionary<string, SpeedModel> models = [];
    private Dictionary<string, double> shares = [];
    private CpuMeasure?[] gathered = [];
    private (int Epoch, int Placement, int Round) latest = (-1, 0, 0);
    private int intervals;

    /// <returns>By worker. Between two intervals' ends it is the same as before.</returns>
    public IReadOnlyDictionary<string, double> Advise(RoundClosed closed)
    {
        var basis = closed.Basis;
        var settings = closed.Plan.Cpu;
        var now = (basis.Epoch, basis.Placement, basis.Round);
        if (now.CompareTo(latest) <= 0)
        {
            return shares;
        }

        if ((basis.Epoch, basis.Placement) != (latest.Epoch, latest.Placement))
        {
            // The work has been shared out anew, so what was learned of it is void.
            models = closed.Shards.ToDictionary(shard => shard.Worker, _ => new SpeedModel());
            gathered = new CpuMeasure?[closed.Shards.Count];
            intervals = 0;
            shares = basis.Epoch == latest.Epoch ? shares : [];
        }

        latest = now;
        Gather(closed.Shards);

        var isEqual = settings.Policy == CpuPolicy.Fixed;
        var length = settings.IntervalSeconds / (1 << Math.Max(0, ShortIntervals - intervals));

        // An interval ends at the nearest barrier.
        if (!isEqual && gathered.Max(measure => measure?.Seconds) >= length - (closed.TargetSeconds / 2))
        {
            EndInterval(closed);
        }
        else if (isEqual || !shares.Keys.ToHashSet().SetEquals(models.Keys))
        {
            shares = Allocate(closed, _ => SpeedLine.Unknown, isHeldInStep: false);
        }

        return shares;
    }

    private static Dictionary<string, double> Allocate(
        RoundClosed closed,
        Func<string, SpeedLine> line,
        bool isHeldInStep)
    {
        var requests =
            closed.Shards.Select(shard => new ShareRequest(shard.Worker, shard.Measure.Cpu?.Host, line(shard.Worker)));
        return ShareAllocation.Find([.. requests], closed.Plan.Cpu, isHeldInStep);
    }

    private void Gather(IReadOnlyList<ShardOutcome> shards)
    {
        foreach (var (shard, outcome) in shards.Index())
        {
            if (outcome is { Steps: > 0, Measure.Cpu: { Seconds: > 0 and < double.MaxValue, Share: > 0 } measure })
            {
                gathered[shard] = gathered[shard]?.Join(measure) ?? measure;
            }
        }
    }

    private void EndInterval(RoundClosed closed)
    {
        foreach (var (measure, outcome) in gathered.Zip(closed.Shards))
        {
            var share = measure?.Share ?? shares.GetValueOrDefault(outcome.Worker, CpuSettings.LeastShare);
            models[outcome.Worker].Observe(
                share, measure?.FindSpeed(), learns: closed.Plan.Cpu.Policy == CpuPolicy.Arma);
        }

        // One that has never had anything to measure is taken to be as quick as the quickest.
        var quickest = models.Values.Select(model => model.Forecast).MaxBy(line => line?.At(CpuSettings.GreatestShare));
        shares =
            Allocate(closed, worker => models[worker].Forecast ?? quickest ?? SpeedLine.Unknown, isHeldInStep: true);
        Array.Clear(gathered);
        intervals++;
    }
}

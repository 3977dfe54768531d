namespace Holdfast.StragglerSpeculator;

/// <summary>
/// Which of a run's shards gets a backup, where and when, after section 4.5.2 of Sui, Malensek, Harvey and Pallickara:
/// only if moving its state to the fastest spare and running the round there beats waiting for it.
/// </summary>
public sealed class BackupRule
{
    /// <summary>Forecasts err, so a backup must be expected to need no more than this share of the wait.</summary>
    private const double Margin = 0.8;

    /// <summary>In mid-round, a copy is late once it has taken this many times its forecast.</summary>
    private const double Overdue = 1.5;
    private const double LeastLateSeconds = 0.02;

    private const double LeastTransferSeconds = 0.002;
    private const double BytesPerSecond = 200e6;

    /// <summary>Making an engine and loading it, beside what saving took.</summary>
    private const int SavesInALoad = 2;

    private readonly Dictionary<int, CopyProgress> progress = [];
    private readonly HashSet<int> late = [];
    private BackupCooldown cooldown = new();
    private RoundForecast? forecast;

    /// <summary>By shard, the seconds of a step at speed 1.</summary>
    private double[] costs = [];

    /// <summary>Those not yet used in the open round, the fastest first.</summary>
    private Queue<string> spares = [];

    private RoundClosed Closed => forecast!.Closed;

    public List<BackupAdvised> BetweenRounds(RoundForecast next)
    {
        var basis = next.Closed.Basis;
        var before = forecast?.Closed.Basis;
        var isLate = before is not null && (basis.Epoch, basis.Round).CompareTo((before.Epoch, before.Round)) <= 0;
        if (isLate || !next.IsSound())
        {
            return [];
        }

        cooldown = basis.Epoch == before?.Epoch ? cooldown : new BackupCooldown();
        forecast = next;
        costs = next.SumByShard(next.Ahead[0]);
        spares = new(next.Closed.Spares.OrderByDescending(spare => next.Speeds[spare]));
        progress.Clear();
        late.Clear();

        // A round lasts as long as its slowest shard, so no backup gains beyond the slowest that gets no spare.
        var slowest = Enumerable.Range(0, costs.Length).OrderByDescending(SecondsOf).ToList();
        var pace = slowest.Skip(spares.Count).Select(SecondsOf).FirstOrDefault();
        var backups = new List<BackupAdvised>();
        foreach (var shard in slowest.TakeWhile(shard => pace < Margin * SecondsOf(shard)))
        {
            var canReplay = Closed.Shards[shard].Measure.KeepsStart && !Closed.Plan.IsOptimistic;
            var wait = Steps * SecondsOf(shard);
            if (TryLaunch(shard, "slow worker", wait, SecondsOf(shard), canReplay) is { } backup)
            {
                backups.Add(backup);
            }
            else if (cooldown.Allows(shard, basis.Round))
            {
                break;
            }
        }

        return backups;
    }

    public List<BackupAdvised> InRound(CopyProgress copy)
    {
        var isOpen = forecast is not null && (copy.Epoch, copy.Round) == (Closed.Basis.Epoch, Closed.Basis.Round + 1);
        if (!isOpen || (uint)copy.Shard >= costs.Length || copy.Steps < 0 || !Figure.IsSound(copy.WorkSeconds))
        {
            return [];
        }

        progress[copy.Shard] = copy;
        var due = Math.Max(Overdue * SecondsOf(copy.Shard) * (copy.Steps + 1L), LeastLateSeconds);
        var isLate =
            copy is { IsWorking: true, KeepsStart: true } && copy.WorkSeconds > due && !Closed.Plan.IsOptimistic;
        if (isLate)
        {
            late.Add(copy.Shard);
        }
        else
        {
            late.Remove(copy.Shard);
        }

        // If most are still at work, the step is heavy and no machine is to blame.
        var isAwaited = 2 * (progress.Count - late.Count) >= costs.Length;
        return isAwaited && spares.Count > 0 ? [.. late.Select(BackUpOverdue).OfType<BackupAdvised>()] : [];
    }

    private BackupAdvised? BackUpOverdue(int shard)
    {
        // Nothing shows how much of a step is left, so the present one is expected to last as long again.
        var copy = progress[shard];
        var stepSeconds = copy.WorkSeconds / (copy.Steps + 1L);
        var wait = stepSeconds * Math.Max(1, Steps - copy.Steps);
        return TryLaunch(shard, "overdue", wait, stepSeconds, isForOpenRound: true);
    }

    private BackupAdvised? TryLaunch(int shard, string reason, double wait, double stepSeconds, bool isForOpenRound)
    {
        if (!spares.TryPeek(out var spare) || !cooldown.Allows(shard, Closed.Basis.Round))
        {
            return null;
        }

        var measure = Closed.Shards[shard].Measure;
        var transfer = LeastTransferSeconds
            + (SavesInALoad * Figure.OrZero(measure.SaveSeconds))
            + (Figure.OrZero(measure.StateBytes) / BytesPerSecond);
        var there = costs[shard] / forecast!.Speeds[spare];
        if (transfer + (Steps * there) >= Margin * wait)
        {
            return null;
        }

        cooldown.CountBackup(shard, Closed.Basis.Round, Closed.Shards[shard].Worker, spares.Dequeue());
        return new(Closed.Basis, shard, spare, isForOpenRound, new Prospect(reason, stepSeconds, there, transfer));
    }

    private double SecondsOf(int shard) => costs[shard] / forecast!.Speeds[Closed.Shards[shard].Worker];

    /// <summary>In the round that a backup would run.</summary>
    private int Steps => Math.Max(1, Closed.NextSteps);
}

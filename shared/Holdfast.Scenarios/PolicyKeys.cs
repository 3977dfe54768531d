using Holdfast.Engine;

namespace Holdfast.Scenarios;

/// <summary>Reads the scenario's <c>checkpoints</c> and its other policies.</summary>
internal static class PolicyKeys
{
    private const int MostFaultsOutlived = 127;

    public static CheckpointSettings ReadCheckpoints(MapReader keys, int iterations, bool isOptimistic)
    {
        var usual = new CheckpointSettings();
        var every = keys["every"];
        var encoding = keys["encoding"];
        var policy = (CheckpointPolicy)keys["policy"].Choice(["adaptive", "fixed", "none"], fallback: 0);
        foreach (var unused in (SettingReader[])[every, encoding])
        {
            if (unused.IsGiven && policy != CheckpointPolicy.Fixed)
            {
                unused.Warn($"{unused.Name} is used only by the fixed policy.", "Set checkpoints.policy to fixed.");
            }
        }

        var keep = keys["keep"];
        if (keep.IsGiven && iterations > 1)
        {
            keep.Error("Only a single iteration can be kept at a step.", "Give --iterations 1, and --first-iteration.");
        }

        if (keep.IsGiven && isOptimistic)
        {
            keep.Warn(
                "Under Time Warp a step ends at another time in each run, so a fork with changes cannot be repeated.",
                "Set sync.mode to conservative.");
        }

        return new CheckpointSettings
        {
            KeptStep = keep.IsGiven ? keep.LongInteger(min: 1) : null,
            Policy = policy,
            MaxLostSeconds = ReadSeconds(keys["max-lost"], usual.MaxLostSeconds),
            EverySteps = every.Integer(fallback: policy == CheckpointPolicy.Fixed ? null : 1, min: 1),
            Encoding = (CheckpointEncoding)encoding.Choice(["plain", "compressed", "delta"], (int)usual.Encoding),
        };
    }

    /// <param name="isApproximate">Tiles move by the clock, and that would change such a run's results.</param>
    public static BalancingPolicy ReadBalancing(MapReader keys, bool isApproximate)
    {
        var key = keys["policy"];
        var policy = (BalancingPolicy)key.Choice(["proactive", "split-merge", "none", "self-clustering"], fallback: 0);
        if (isApproximate && key.IsGiven && policy != BalancingPolicy.None)
        {
            key.Warn("An approximate run is not balanced, so that it can be repeated.", "Remove 'balancing'.");
        }

        return isApproximate ? BalancingPolicy.None : policy;
    }

    public static SpeculationSettings ReadSpeculation(MapReader keys, ScenarioSource source)
    {
        var spares = keys["spares"];
        var settings =
            new SpeculationSettings(keys["enabled"].Flag(fallback: true), spares.Integer(fallback: 0, min: 0));
        if (settings.Spares >= source.Workers)
        {
            spares.Error(
                $"With {settings.Spares} spares, none of the {source.Workers} workers would be left to work.",
                $"Give --workers at least {settings.Spares + 1L}, or fewer spares.");
        }

        return settings;
    }

    public static ReplicationSettings ReadReplication(MapReader keys, int? workers, int spares, EventSettings sync)
    {
        var mode = keys["mode"];
        var settings = new ReplicationSettings(
            (ReplicationMode)mode.Choice(["none", "crash", "byzantine"], fallback: 0),
            keys["faults"].Integer(fallback: 1, min: 0, max: MostFaultsOutlived));
        if (settings.Mode != ReplicationMode.None && sync.IsOptimistic)
        {
            mode.Error(
                "An optimistic run cannot be replicated: its batches depend on timing, so honest copies would differ.",
                "Set sync.mode to conservative, which gives the same results.");
        }

        if (settings.Mode != ReplicationMode.None && sync.Approximate is { Kind: WindowKind.Local })
        {
            mode.Error(
                "Local windows depend on timing, so honest copies would differ, and they cannot vote.",
                "Set sync.window to dynamic or fixed.");
        }

        if (settings.DescribeShortage(workers ?? int.MaxValue, spares) is { } shortage)
        {
            mode.Error(shortage, $"Give --workers {(long)settings.CountCopies() + spares}, or fewer faults.");
        }

        return settings;
    }

    public static double ReadSeconds(SettingReader setting, double fallback)
    {
        // A bare number is in seconds.
        var text = setting.Text(fallback: $"{fallback}");
        if ((TimeText.ReadSeconds(text) ?? TimeText.ReadSeconds($"{text}s")) is <= TimeText.Year and var seconds)
        {
            return (double)seconds;
        }

        setting.Error($"{setting.Name} cannot be '{text}'.", "Give a time of up to a year, such as 30s, 2m or 1h.");
        return fallback;
    }
}

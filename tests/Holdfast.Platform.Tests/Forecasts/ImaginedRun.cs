using Holdfast.Profiler.Costs;
using Holdfast.Profiler.Learning;

namespace Holdfast.Platform.Tests.Forecasts;

/// <summary>Feeds a profile with rounds of one step on two shards, whose work is half the world's.</summary>
internal sealed class ImaginedRun(Func<Topic, Knowledge?>? knowledgeOf = null)
{
    private const int TilesInAShard = 4;

    private int round;

    public RunProfile Profile { get; } = new(_ => 1, knowledgeOf);

    public RunPlan Plan { get; init; } = new("imagined", 1, 1, 1, 8, 2 * TilesInAShard, TileSpread.Runs);

    public RunOutlook Outlook => Profile.Forecaster.Outlook!;

    /// <summary>Steps whose times are unrelated, but where each round's feature tells the next one's time.</summary>
    public ForecastAccuracy PlayForetold(int seed, int rounds, Action? afterRound = null)
    {
        var (random, seconds) = (new Random(seed), 0.1);
        for (var played = 0; played < rounds; played++)
        {
            var next = 0.1 * (1 + random.NextDouble());
            Profile.Observe(Close(seconds, feature: (float)(1000 * next)));
            afterRound?.Invoke();
            seconds = next;
        }

        return Outlook.Accuracy!;
    }

    public RoundClosed Close(double seconds, float feature = 0, long stateBytes = 0)
    {
        ShardOutcome Outcome(int shard)
        {
            var tiles = Enumerable.Range(shard * TilesInAShard, TilesInAShard).ToList();
            float[] rows = [.. tiles.SelectMany(tile => new[] { tile, feature })];
            var measure = new ShardMeasure
            {
                TileSeconds = Floats.Of([.. tiles.Select(_ => (float)(seconds / 2 / TilesInAShard))]),
                Features = new ModelFeatures(["queue"], ["busy"], Floats.Of([feature]), Floats.Of(rows)),
                StateBytes = stateBytes,
            };
            return new ShardOutcome($"worker-{shard}", 1, seconds, new IterationPlace(1, round, 0), measure);
        }

        return new RoundClosed(new AdviceBasis(Guid.Empty, 1, 0, ++round), Plan, [Outcome(0), Outcome(1)])
        {
            ShardOfTile = [.. Enumerable.Range(0, Plan.Tiles).Select(tile => tile / TilesInAShard)],
            NextSteps = 1,
        };
    }
}

using Holdfast.Profiler.Costs;

namespace Holdfast.Platform.Tests.Advice;

/// <summary>A run of one step a round, with times from formulas. Like a real one, it takes advice late.</summary>
internal sealed class ImaginedRun(int workers, int tiles)
{
    public const int Steps = 150;

    private readonly RunProfile profile = new(_ => 1);
    private readonly Random random = new(1);
    private int placement;

    public List<string> Workers { get; } = [.. Enumerable.Range(0, workers).Select(worker => $"w{worker}")];

    public int[] Cut { get; private set; } = [.. Enumerable.Range(0, tiles).Select(tile => tile * workers / tiles)];

    /// <summary>By tile and step, in seconds at speed 1.</summary>
    public Func<int, int, double> Cost { get; init; } = (_, _) => 0.1 * workers / tiles;

    /// <summary>By worker and step.</summary>
    public Func<string, int, double> Speed { get; init; } = (_, _) => 1;

    /// <summary>Each tile's time is up to this share longer or shorter.</summary>
    public double Noise { get; init; }

    public ShardMeasure Measure { get; init; } = new() { KeepsStart = true };

    public List<string> Spares { get; init; } = [];

    public List<string> Joiners { get; set; } = [];

    public int Step { get; private set; }

    public double Seconds { get; private set; }

    public int Moved { get; private set; }

    public List<MoveAdvised> Moves { get; } = [];

    /// <summary>Four fifths of the work lies in a tenth of the tiles, which cross the line once.</summary>
    public static Func<int, int, double> HotBand(int workers, int tiles) => (tile, step) =>
    {
        var isHot = tile - (0.9 * tiles * step / Steps) is >= 0 and var into && into < 0.1 * tiles;
        return 0.1 * workers / tiles * (isHot ? 8 : 0.2 / 0.9);
    };

    public RoundClosed Close()
    {
        Step++;
        var tilesOf = Enumerable.Range(0, tiles).ToLookup(tile => Cut[tile]);
        var outcomes = Workers.Select((worker, shard) =>
        {
            float[] times = [.. tilesOf[shard].Select(tile => (float)TimeOf(tile, worker))];
            return new ShardOutcome(worker, 1, times.Sum(), null, Measure with { TileSeconds = Floats.Of(times) });
        }).ToList();
        Seconds += outcomes.Max(outcome => outcome.WorkSeconds);
        var plan = new RunPlan("imagined", 1, 1, 1, tiles, tiles, TileSpread.Runs);
        return new RoundClosed(new AdviceBasis(Guid.Empty, 1, placement, Step), plan, outcomes)
        {
            ShardOfTile = Cut,
            Spares = Spares,
            Joiners = Joiners,
            NextSteps = 1,
            TargetSeconds = 0.1,
            Steps = Step,
            Progress = (double)Step / Steps,
        };
    }

    public RoundForecast? Observe(RoundClosed closed) => profile.Observe(closed);

    public RoundForecast Forecast() => Observe(Close())!;

    public ImaginedRun Finish(Func<RoundForecast, MoveAdvised?> advise)
    {
        for (MoveAdvised? waiting = null; Step < Steps;)
        {
            var forecast = Forecast();
            if (waiting?.Basis.Placement == placement)
            {
                Take(waiting);
            }

            waiting = advise(forecast);
        }

        return this;
    }

    private double TimeOf(int tile, string worker) =>
        Cost(tile, Step) / Speed(worker, Step) * (1 + (Noise * ((2 * random.NextDouble()) - 1)));

    private void Take(MoveAdvised move)
    {
        Moved += Cut.Where((shard, tile) => move.ShardOfTile[tile] != shard).Count();
        Moves.Add(move);
        Workers.AddRange(move.Joiners);
        (Cut, Joiners) = ([.. move.ShardOfTile], []);
        placement++;
    }
}

using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine.Tests.Harness;

/// <summary>Runs one iteration of a model to its end, round by round.</summary>
internal static class Simulation
{
    public const long Seed = 7;

    /// <summary>A run that goes round in circles must fail its test, and not hang it.</summary>
    private const int MostSteps = 1_000_000;

    public static Outcome Run(Model model, Way way, EventSettings? settings = null)
    {
        var (random, outcome) = (new Random(way.Seed), new Outcome(model));
        var tiles = way.IsScattered ? random.Next(model.EntityCount) + 1 : model.EntityCount;
        var tiling = Tiling.Blocks(model.EntityCount, tiles);
        var team = Form(model, way, settings ?? new(), tiling, random);
        team.Start(1);
        while (team.IsRunning)
        {
            team.RunRound(random.Next(way.LongestRound) + 1);
            outcome.TakeRows(team.Shards);
            Assert.InRange(team.Shards[0].StepsDone, 0, MostSteps);
            if (!team.IsRunning || outcome.Moves == way.Moves || random.Next(2) == 0)
            {
                continue;
            }

            // After a checkpoint the same shards mostly go on, so saving must do them no harm.
            var saved = team.Save();
            if (random.Next(2) == 0)
            {
                outcome.TakeTotals(team.Shards);
                outcome.Moves++;
                way = way with { Shards = random.Next(1, 8), IsOptimistic = !way.IsOptimistic };
                team = Form(model, way, settings ?? new(), tiling, random);
                Array.ForEach(team.Shards, shard => shard.Load(saved));
            }
        }

        outcome.TakeTotals(team.Shards);
        return outcome;
    }

    public static ShardTeam Form(Model model, Way way, EventSettings settings, Tiling tiling, Random random)
    {
        int[] shardOfTile =
        [
            .. Enumerable.Range(0, tiling.Count)
                .Select(tile => way.IsScattered ? random.Next(way.Shards) : tile % way.Shards),
        ];
        var all = new RunSettings(Seed, ["histograms"], way.ReloadsEveryStep)
        {
            Events = settings with { IsOptimistic = way.IsOptimistic, HistoryBytes = way.HistoryBytes },
        };
        return new ShardTeam(model, all, tiling, shardOfTile, way.Shards, random);
    }
}

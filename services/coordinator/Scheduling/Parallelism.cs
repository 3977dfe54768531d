namespace Holdfast.Coordinator.Scheduling;

/// <summary>Chooses between running many iterations side by side and cutting each into tiles.</summary>
public static class Parallelism
{
    /// <summary>With fewer entities, the exchange in every step costs more than the idle workers would.</summary>
    private const int FewestEntitiesWorthCutting = 10_000;

    /// <summary>
    /// Whole iterations exchange nothing and repeat no world, so they win whenever they fill the workers.
    /// </summary>
    public static bool CutsIterations(RunPlan plan, int workers) =>
        !plan.NeedsJobs()
        && (plan.Iterations == 1
            || (plan.Iterations < workers && plan.Entities >= FewestEntitiesWorthCutting && !plan.KeepsGoing));

    public static RunPosition Start(RunPlan plan) =>
        new(IsTiled: true, Steps: 0, Events: 0, plan.FirstIteration, [], []);

    public static int[] ShardOfEachTile(RunPlan plan, int shards)
    {
        var shardOfTile = new int[plan.Tiles];
        for (var tile = 0; tile < plan.Tiles; tile++)
        {
            shardOfTile[tile] = plan.Spread == TileSpread.Dealt
                ? tile % shards
                : (int)((long)tile * shards / plan.Tiles);
        }

        return shardOfTile;
    }
}

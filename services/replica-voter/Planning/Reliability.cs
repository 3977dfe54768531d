using System.Numerics;

namespace Holdfast.ReplicaVoter.Planning;

/// <summary>
/// Equations 1 to 4 of D'Angelo, Ferretti and Marzolla: the chance that every entity keeps enough of its copies, placed
/// at random, when some workers fail. One entity's chance is counted in whole numbers.
/// </summary>
public sealed record Reliability(Chance Success, Chance Failure)
{
    /// <param name="areApart">Whether the placement rule holds: no two copies of an entity on one worker.</param>
    public static Reliability Of(
        int workers,
        long entities,
        int copies,
        int failures,
        ReplicationMode mode,
        bool areApart)
    {
        var quorum = mode == ReplicationMode.Byzantine ? (copies / 2) + 1 : 1;
        var enough = BigInteger.Zero;
        var all = BigInteger.Zero;
        var onLive = CountWays(workers - failures, copies, areApart);
        var onFailed = CountWays(failures, copies, areApart);
        var orders = BigInteger.One;
        for (var live = 0; live <= copies; live++)
        {
            var ways = orders * onLive[live] * onFailed[copies - live];
            all = all + ways;
            enough = enough + (live >= quorum ? ways : 0);
            orders = orders * (copies - live) / (live + 1);
        }

        // Whichever of the two chances is the smaller is the one that is known to full precision.
        var lost = Chance.Of(all - enough, all);
        var kept = 2 * enough < all ? Chance.Of(enough, all) : lost.Complement();
        var success = new Chance(entities * kept.Log);
        var isLossTiny = lost.Log + Math.Log(entities) < Math.Log(1e-17);
        return new(success, isLossTiny ? new Chance(lost.Log + Math.Log(entities)) : success.Complement());
    }

    /// <returns>For each number of copies, the ways to put them in order on some workers.</returns>
    private static BigInteger[] CountWays(int workers, int copies, bool areApart)
    {
        var ways = new BigInteger[copies + 1];
        ways[0] = 1;
        for (var placed = 0; placed < copies; placed++)
        {
            ways[placed + 1] = ways[placed] * Math.Max(0, areApart ? workers - placed : workers);
        }

        return ways;
    }
}

namespace Holdfast.ResourceManager;

/// <param name="Host">Null if it is not known.</param>
public sealed record Claim(string Worker, string? Host, SpeedLine Line);

/// <summary>
/// Finds by bisection the greatest speed that a budget can give all its workers: algorithms 2 and 3 of Li, Cai, Turner
/// and others. Clamping each share covers both extreme cases, in which a worker is too quick even with the least share
/// or too slow even with the greatest: it keeps that share, and the others divide the rest.
/// </summary>
public static class ShareAllocation
{
    private const int Halvings = 60;

    /// <summary>
    /// A host with CPU to spare aims a little higher, so that a poor forecast does not hold the others.
    /// </summary>
    private const double Headroom = 1.1;

    /// <param name="isHeldInStep">Whether a host takes only what it needs to keep up with the slowest.</param>
    public static Dictionary<string, double> Find(IReadOnlyList<Claim> claims, CpuSettings settings, bool isHeldInStep)
    {
        var pools = claims
            .GroupBy(claim => claim.Host is { } host && settings.Hosts.ContainsKey(host) ? host : null)
            .Select(pool => (
                Claims: pool,
                Speed: FindSpeed([.. pool], pool.Key is null ? settings.Total : settings.Hosts[pool.Key])))
            .ToList();
        var common = isHeldInStep ? Headroom * pools.Min(pool => pool.Speed) : 0;
        return pools
            .SelectMany(pool => pool.Claims, (pool, claim) =>
                (claim.Worker, ShareOf(claim, common > 0 ? Math.Min(pool.Speed, common) : pool.Speed)))
            .ToDictionary();
    }

    private static double FindSpeed(List<Claim> claims, double budget)
    {
        var low = claims.Min(claim => claim.Line.At(CpuSettings.LeastShare));
        var high = claims.Max(claim => claim.Line.At(CpuSettings.GreatestShare));
        if (claims.Count * CpuSettings.GreatestShare <= budget)
        {
            return high;
        }

        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = claims.Sum(claim => ShareOf(claim, middle)) <= budget ? (middle, high) : (low, middle);
        }

        return low;
    }

    private static double ShareOf(Claim claim, double speed) =>
        Math.Clamp(claim.Line.ShareFor(speed), CpuSettings.LeastShare, CpuSettings.GreatestShare);
}

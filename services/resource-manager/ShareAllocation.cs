namespace Holdfast.ResourceManager;

/// <param name="Host">Null if it is not known.</param>
public sealed record ShareRequest(string Worker, string? Host, SpeedLine Line);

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
    public static Dictionary<string, double> Find(
        IReadOnlyList<ShareRequest> requests,
        CpuSettings settings,
        bool isHeldInStep)
    {
        var pools = requests
            .GroupBy(request => request.Host is { } host && settings.Hosts.ContainsKey(host) ? host : null)
            .Select(pool => (
                Requests: pool,
                Speed: FindSpeed([.. pool], pool.Key is null ? settings.Total : settings.Hosts[pool.Key])))
            .ToList();
        var common = isHeldInStep ? Headroom * pools.Min(pool => pool.Speed) : 0;
        return pools
            .SelectMany(pool => pool.Requests, (pool, request) =>
                (request.Worker, ShareOf(request, common > 0 ? Math.Min(pool.Speed, common) : pool.Speed)))
            .ToDictionary();
    }

    private static double FindSpeed(List<ShareRequest> requests, double budget)
    {
        var low = requests.Min(request => request.Line.At(CpuSettings.LeastShare));
        var high = requests.Max(request => request.Line.At(CpuSettings.GreatestShare));
        if (requests.Count * CpuSettings.GreatestShare <= budget)
        {
            return high;
        }

        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (low + high) / 2;
            var fits = requests.Sum(request => ShareOf(request, middle)) <= budget;
            low = fits ? middle : low;
            high = fits ? high : middle;
        }

        return low;
    }

    private static double ShareOf(ShareRequest request, double speed) =>
        Math.Clamp(request.Line.ShareFor(speed), CpuSettings.LeastShare, CpuSettings.GreatestShare);
}

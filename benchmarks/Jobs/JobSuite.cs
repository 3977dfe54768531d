using Holdfast.Benchmarks.Clusters;
using Holdfast.Rig;

namespace Holdfast.Benchmarks.Jobs;

/// <summary>Whether more workers make an ensemble faster, and what the rest of the cluster spends on it.</summary>
internal static class JobSuite
{
    private static readonly (string Name, Func<Bench, Servers, IAsyncEnumerable<Finding>> Measure)[] Cases =
    [
        ("jobs/services", ServiceCases.Services),
        ("jobs/idle", ServiceCases.Idle),
        ("jobs/speed-up", SharingCases.SpeedUp),
        ("jobs/behind", SharingCases.Behind),
        ("jobs/thousand", ThousandWorkers.Measure),
    ];

    public static Suite Suite { get; } = ClusterSuite.Of(Cases);
}

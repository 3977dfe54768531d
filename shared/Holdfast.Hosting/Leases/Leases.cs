using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

public static class Leases
{
    /// <summary>How long a leader's last message is trusted. It leaves time for a standby to take over.</summary>
    public static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    /// <summary>Has this process compete to lead a service, and fences its writes to runs.</summary>
    public static IServiceCollection AddLease(this IServiceCollection services, string service) =>
        services
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<Lease>(provider, service))
            .AddSingleton<ILeadership>(provider => provider.GetRequiredService<Lease>())
            .AddSingleton(provider => new Fence(service, provider.GetRequiredService<ILeadership>()))
            .AddSingleton<BrokerHealth>()
            .AddHostedService<LeaseRenewer>();

    /// <returns>The leader's <see cref="ClusterSettings.Name"/>, or null if there is none.</returns>
    public static async Task<string?> Holder(IDatabase redis, string prefix, string service) =>
        await redis.HashGetAsync(Key(prefix, service), "name").OrStoreException();

    internal static string Key(string prefix, string service) => $"{prefix}:lease:{{{service}}}";
}

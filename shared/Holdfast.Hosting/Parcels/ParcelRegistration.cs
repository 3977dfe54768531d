using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

public static class ParcelRegistration
{
    /// <summary>Receives the parcels that are sent to this process's <see cref="ClusterSettings.Name"/>.</summary>
    public static IServiceCollection AddParcelTransport(this IServiceCollection services) =>
        services
            .AddSingleton<RabbitParcelTransport>()
            .AddSingleton<IParcelTransport>(provider => provider.GetRequiredService<RabbitParcelTransport>())
            .AddHostedService(provider => provider.GetRequiredService<RabbitParcelTransport>());
}

using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

public static class ParcelRegistration
{
    /// <summary>Receives the parcels that are sent to this process's <see cref="ClusterSettings.Name"/>.</summary>
    public static IServiceCollection AddParcelPost(this IServiceCollection services) =>
        services
            .AddSingleton<RabbitParcelPost>()
            .AddSingleton<IParcelPost>(provider => provider.GetRequiredService<RabbitParcelPost>())
            .AddHostedService(provider => provider.GetRequiredService<RabbitParcelPost>());
}

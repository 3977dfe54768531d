using System.Net;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

internal static class HealthRegistration
{
    public const string Variable = "HOLDFAST_HEALTH_LISTEN";

    /// <summary>Add it before the service itself, so that it still answers while a worker hands over.</summary>
    public static IServiceCollection AddHealthProbes(this IServiceCollection services)
    {
        if (Variables.Text(Variable) is not { } text)
        {
            return services;
        }

        // The parser takes a missing port for port 0, where no probe would find it.
        var address = IPEndPoint.TryParse(text, out var parsed) && parsed.Port > 0
            ? parsed
            : throw Variables.Bad(Variable, text, "an IP address and a port, as in 127.0.0.1:8081");

        return services
            .AddSingleton<ServerHealth>()
            .AddHostedService(provider => new ProbeServer(address, provider.GetRequiredService<ServerHealth>()));
    }
}

using System.Runtime.CompilerServices;
using MassTransit;
using MassTransit.RabbitMqTransport.Configuration;
using MassTransit.Transports;

namespace Holdfast.Hosting;

/// <summary>
/// Makes a consumer try a lost broker every second, and a publish fail at once. Left alone, MassTransit waits up to
/// 30 s between attempts and holds a publish for ever. It has no setting for either, so this replaces its policy, which
/// is safe only because its version is pinned.
/// </summary>
internal sealed class QuickReconnection : IRetryPolicy
{
    // MassTransit itself pauses for a second after each failed attempt.
    private readonly IRetryPolicy always = Retry.Immediate(int.MaxValue);

    public static void Install(IRabbitMqBusFactoryConfigurator transport) =>
        Policy((RabbitMqHostConfiguration)Host((RabbitMqBusFactoryConfigurator)transport)) = new QuickReconnection();

    public RetryPolicyContext<T> CreatePolicyContext<T>(T context)
        where T : class, PipeContext
    {
        var isPublish = typeof(T).DeclaringType == typeof(HostConfigurationRetryExtensions);
        return (isPublish ? Retry.None : always).CreatePolicyContext(context);
    }

    public bool IsHandled(Exception exception) => true;

    public void Probe(ProbeContext context) => always.Probe(context);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_hostConfiguration")]
    private static extern ref IRabbitMqHostConfiguration Host(RabbitMqBusFactoryConfigurator transport);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "<ReceiveTransportRetryPolicy>k__BackingField")]
    private static extern ref IRetryPolicy Policy(RabbitMqHostConfiguration host);
}

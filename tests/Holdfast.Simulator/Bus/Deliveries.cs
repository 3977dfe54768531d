using System.Reflection;
using MassTransit;
using MassTransit.Transports;

namespace Holdfast.Simulator.Bus;

/// <summary>Makes the contexts in which MassTransit hands a message to a consumer or a saga.</summary>
internal static class Deliveries
{
    public static ConsumeContext<T> Of<T>(T message, Action<object> publish)
        where T : class
    {
        object? Answer(MethodInfo method, object?[] arguments)
        {
            switch (method.Name)
            {
                case nameof(ConsumeContext.Publish) or nameof(ISendEndpoint.Send):
                    publish(arguments[0]!);
                    return Task.CompletedTask;
                case "get_Message":
                    return message;
                case "get_ReceiveContext":
                    return StandIn.For<ReceiveContext>(Answer);
                case "get_PublishEndpointProvider":
                    return StandIn.For<IPublishEndpointProvider>(Answer);
                case nameof(IPublishEndpointProvider.GetPublishSendEndpoint):
                    return Task.FromResult<ISendEndpoint>(StandIn.For<ITransportSendEndpoint>(Answer));
                case "get_CancellationToken":
                    return CancellationToken.None;
                case nameof(ConsumeContext.TryGetPayload) or nameof(ConsumeContext.HasPayloadType):
                    return false;
                case "get_SerializerContext" or "get_RequestId" or nameof(ConsumeContext.AddConsumeTask):
                    return null;
                default:
                    throw StandIn.Lacks(method);
            }
        }

        return StandIn.For<ConsumeContext<T>>(Answer);
    }
}

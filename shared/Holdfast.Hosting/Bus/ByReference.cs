using System.Diagnostics.CodeAnalysis;
using System.Net.Mime;
using System.Runtime.CompilerServices;
using MassTransit;
using MassTransit.Serialization;

namespace Holdfast.Hosting;

/// <summary>
/// Lets the in-memory bus pass a message as it is. Compiling JSON code for each type would take a fifth of a small
/// run's time. The price is that nobody may change a message, or a list in it, once it has been published.
/// </summary>
internal sealed class ByReference : ISerializerFactory, IMessageSerializer, IMessageDeserializer
{
    /// <summary>
    /// The transport carries only bytes, so a small array stands for each message while it is queued.
    /// </summary>
    private readonly ConditionalWeakTable<byte[], JsonMessageEnvelope> envelopes = [];

    public ContentType ContentType { get; } = new("application/vnd.holdfast.reference");

    public IMessageSerializer CreateSerializer() => this;

    public IMessageDeserializer CreateDeserializer() => this;

    public MessageBody GetMessageBody<T>(SendContext<T> context)
        where T : class
    {
        var ticket = new byte[1];
        envelopes.Add(ticket, new JsonMessageEnvelope(context, context.Message));
        return new BytesMessageBody(ticket);
    }

    public ConsumeContext Deserialize(ReceiveContext receiveContext) =>
        new BodyConsumeContext(receiveContext, Deserialize(receiveContext.Body, receiveContext.TransportHeaders));

    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null) =>
        envelopes.TryGetValue(body.GetBytes(), out var envelope)
            ? new Delivery(envelope)
            : throw new InvalidDataException("The message did not come from this process.");

    public MessageBody GetMessageBody(string text) => throw Unsupported();

    public void Probe(ProbeContext context) => context.Add("serializer", "by reference");

    private static NotSupportedException Unsupported() => new("A message passed by reference has no other form.");

    private sealed class Delivery(JsonMessageEnvelope envelope) : BaseSerializerContext(
        SystemTextJsonMessageSerializer.Instance,
        new EnvelopeMessageContext(envelope, SystemTextJsonMessageSerializer.Instance),
        envelope.MessageType ?? [])
    {
        public override bool TryGetMessage<T>([NotNullWhen(true)] out T? message)
            where T : class => (message = envelope.Message as T) is not null;

        public override bool TryGetMessage(Type messageType, [NotNullWhen(true)] out object? message) =>
            (message = messageType.IsInstanceOfType(envelope.Message) ? envelope.Message : null) is not null;

        public override IMessageSerializer GetMessageSerializer() => throw Unsupported();

        public override IMessageSerializer GetMessageSerializer<T>(MessageEnvelope other, T message) =>
            throw Unsupported();

        public override IMessageSerializer GetMessageSerializer(object message, string[] messageTypes) =>
            throw Unsupported();

        public override Dictionary<string, object> ToDictionary<T>(T? message)
            where T : class => throw Unsupported();
    }
}

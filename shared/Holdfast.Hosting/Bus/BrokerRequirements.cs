namespace Holdfast.Hosting;

/// <summary>What a cluster needs of RabbitMQ, besides being reachable.</summary>
public static class BrokerRequirements
{
    /// <summary>Any other exception than the one below means that the broker is out of reach.</summary>
    /// <param name="sendsParcels">Whether to try a message as large as a parcel's chunk too.</param>
    /// <exception cref="BadSettingException">The broker is reachable, but fails a requirement.</exception>
    public static async Task Check(ClusterSettings settings, bool sendsParcels, CancellationToken cancel)
    {
        await using var probe = await BrokerProbe.Connect(settings, cancel);
        if (await probe.FindRefusal(cancel) is { } refusal)
        {
            throw new BadSettingException(
                $"{Broker.Describe(settings)} denies its user a permission: {refusal}. "
                + $"Let the user configure, write and read '^{settings.Prefix}\\.', or change HOLDFAST_PREFIX.");
        }

        if (sendsParcels && await probe.FindLimitBelow(ChunkHeader.LargestChunk, cancel) is { } limit)
        {
            throw new BadSettingException(
                $"{Broker.Describe(settings)} takes messages of at most {limit} bytes, and workers send up to "
                + $"{ChunkHeader.LargestChunk}. Set 'max_message_size = {Broker.UsualMessageLimit}' in rabbitmq.conf.");
        }
    }
}

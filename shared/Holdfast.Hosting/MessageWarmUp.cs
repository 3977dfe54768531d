using System.Text.Json;
using MassTransit.Serialization;

namespace Holdfast.Hosting;

/// <summary>
/// The serialiser compiles code for each message type when it first meets it, which would hold up a run's first round
/// by a tenth of a second. Another thread can do that while the bus starts.
/// </summary>
public static class MessageWarmUp
{
    public static void Run()
    {
        var options = SystemTextJsonMessageSerializer.Options;
        Type[] messages =
        [
            typeof(JsonMessageEnvelope), typeof(RunSubmitted), typeof(RoundOpened), typeof(ShardReported),
            typeof(MergeRequested), typeof(RowsMerged), typeof(RunChanged),
        ];
        foreach (var type in messages)
        {
            JsonSerializer.SerializeToUtf8Bytes(JsonSerializer.Deserialize("{}"u8, type, options), type, options);
        }
    }
}

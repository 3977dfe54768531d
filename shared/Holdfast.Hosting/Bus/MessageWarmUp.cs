using System.Text.Json;
using MassTransit.Serialization;

namespace Holdfast.Hosting;

/// <summary>
/// The serialiser compiles code for each message type when it first meets it. A service on the path of a round or
/// a command does that as it starts, so that a cluster's first run or first cancel is not held up.
/// </summary>
public static class MessageWarmUp
{
    public static void Run()
    {
        var options = SystemTextJsonMessageSerializer.Options;
        var messages = typeof(IRunMessage).Assembly.GetExportedTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IRunMessage)));
        Type[] advice =
        [
            typeof(RoundClosed), typeof(RoundForecast), typeof(MoveAdvised), typeof(BackupAdvised),
            typeof(SharesAdvised), typeof(RunProgressed),
        ];
        foreach (var type in messages.Concat(advice).Append(typeof(RunChanged)).Append(typeof(RunOutlook)))
        {
            JsonSerializer.SerializeToUtf8Bytes(JsonSerializer.Deserialize("{}"u8, type, options), type, options);
        }

        RunForStored<RunSummary>();
    }

    /// <summary>The same for a saga, or anything else that is kept in Redis.</summary>
    public static void RunForStored<T>() => StoredJson.Write(StoredJson.Read<T>("{}"u8.ToArray()));
}

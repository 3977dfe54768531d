using System.Text.Json;
using System.Text.Json.Nodes;
using Holdfast.Worker.Exchanges;
using MassTransit.Serialization;

namespace Holdfast.Platform.Tests.Formats;

/// <summary>Processes of two versions may share a cluster as long as their protocol has one number.</summary>
public sealed class PinnedMessageTests
{
    private static readonly JsonSerializerOptions Options = SystemTextJsonMessageSerializer.Options;

    static PinnedMessageTests()
    {
        if (Pinned.Writable is { } folder)
        {
            MessageSamples.Write(folder);
        }
    }

    private static string[] OfThisProtocol => Directory.GetFiles(Pinned.PathOf($"v{Protocol.Version}", "messages"));

    [Fact]
    public void Every_message_that_a_service_takes_is_pinned() => Assert.Empty(
        MessageSamples.ListTypes().Select(type => type.FullName)
            .Except(OfThisProtocol.Select(Path.GetFileNameWithoutExtension)));

    [Fact]
    public void Each_message_is_read_whole_even_with_a_key_from_a_later_version() =>
        Assert.All(OfThisProtocol, path =>
        {
            var type =
                MessageSamples.ListTypes().Single(each => each.FullName == Path.GetFileNameWithoutExtension(path));
            var pinned = JsonNode.Parse(File.ReadAllText(path))!;
            var later = pinned.DeepClone();
            later["unheardOf"] = 1;

            AssertHolds(pinned, JsonSerializer.SerializeToNode(later.Deserialize(type, Options), type, Options));
        });

    [Fact]
    public void Each_kind_of_parcel_is_read_and_written_as_it_was() =>
        Assert.All(Enum.GetValues<ParcelKind>(), kind =>
        {
            var bytes =
                File.ReadAllBytes(Pinned.ListFiles("parcels").Last(path => Path.GetFileName(path) == $"{kind}.bin"));

            var parcel = Parcel.Read(bytes);

            Assert.Equal(kind, parcel.Kind);
            Assert.StartsWith("worker-", parcel.Sender);
            Assert.Equal(bytes, parcel.Write().ToArray());
        });

    /// <summary>New keys may have been added, but none may have gone or changed.</summary>
    private static void AssertHolds(JsonNode? pinned, JsonNode? now)
    {
        if (pinned is JsonObject keys)
        {
            keys.ToList().ForEach(each => AssertHolds(each.Value, now?[each.Key]));
        }
        else if (pinned is JsonArray items)
        {
            items.Index().ToList().ForEach(each => AssertHolds(each.Item, now?[each.Index]));
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(pinned, now), $"{pinned?.GetPath()} was {pinned}, and is now '{now}'.");
        }
    }
}

using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;
using Holdfast.Worker.Checkpoints;

namespace Holdfast.Platform.Tests.Recovery;

public sealed class SnapshotTests : FolderTest
{
    [Fact]
    public async Task Deltas_stay_small_when_records_shift_and_their_chain_is_bounded()
    {
        var store = new FolderStore(Folder, ResultNames.WorkFolder);
        var writer = new SnapshotWriter(store);
        var state = new byte[2_500_000];
        new Random(1).NextBytes(state);

        for (var number = 1; number <= SnapshotWriter.LongestChain + 2; number++)
        {
            state = [(byte)number, .. state];
            var snapshot = new ShardSnapshot(1, number, [1, 2], new Dictionary<int, Memory<byte>> { [0] = state });
            var saved = await writer.Write(snapshot, new(number, CheckpointEncoding.Delta), $"state-{number}");
            var loaded = await SnapshotReader.Read(store, new SavedIteration(1, number, [0], [saved]), null, shard: 0);

            var isWhole = number % SnapshotWriter.LongestChain == 1;
            Assert.True(state.AsSpan().SequenceEqual(loaded.Tiles[0].ToArray()));
            Assert.Equal(((number - 1) % SnapshotWriter.LongestChain) + 1, saved.Chain.Count);
            Assert.Equal(isWhole ? 3 : 1, saved.Chain[^1].Checksums.Count);
            Assert.True(isWhole || new FileInfo(PathOf($"{saved.Chain[^1].Name}.0")).Length < 10_000);
        }
    }

    [Fact]
    public async Task A_shard_that_had_no_part_in_the_last_checkpoint_writes_no_delta()
    {
        var writer = new SnapshotWriter(new FolderStore(Folder, ResultNames.WorkFolder));
        var snapshot = new ShardSnapshot(1, 1, [1, 2], new Dictionary<int, Memory<byte>>());

        await writer.Write(snapshot, new(1, CheckpointEncoding.Delta), "state");

        Assert.Single((await writer.Write(snapshot, new(3, CheckpointEncoding.Delta), "state")).Chain);
    }
}

using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Holdfast.CheckpointStore;
using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;
using Holdfast.Results;
using Holdfast.Results.Merging;
using Holdfast.Results.Staging;
using Holdfast.Scenarios;
using Holdfast.Worker.Checkpoints;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Fuzz;

/// <summary>Checksums are made right again where it says so, or they would hide the readers behind them.</summary>
public sealed class StoreFuzzTests : FolderTest
{
    private static readonly string ManifestName = ResultNames.OfManifest(1);
    private static readonly int[] ShardOfTile = [0, 0, 0];

    private readonly MemoryStore store = new();

    [Fact]
    public async Task A_manifest_is_read_as_it_was_written_or_refused()
    {
        await Fill();
        var sound = ContentOf(ManifestName);

        new Fuzzer(500, Mutator.Text).Try(store.Items[ManifestName], bytes =>
        {
            store.Items[ManifestName] = bytes;
            var isSound = false;
            Fuzzer.Accepts<UnknownFormatException>(
                () => isSound = MemoryStore.IsSound(() => store.GetJson<Manifest>(ManifestName)));
            Assert.True(!isSound || sound.SequenceEqual(ContentOf(ManifestName)));
            return isSound;
        });
    }

    [Fact]
    public async Task A_manifest_with_a_right_checksum_is_resumed_from_or_refused()
    {
        await Fill();

        new Fuzzer(1000, Mutator.Text).Try(ContentOf(ManifestName), content =>
        {
            var changed = With(ManifestName, Seal(content));
            return MemoryStore.IsSound(async () =>
            {
                var manifest = await changed.GetJson<Manifest>(ManifestName);
                await new StoredCheckpoints(changed).Commit(manifest);
                foreach (var saved in manifest.Position.Saved)
                {
                    await SnapshotReader.Read(changed, saved, ShardOfTile, shard: 0);
                }

                await RowMerge.Run(changed, Request(manifest.Output));
            });
        });
    }

    [Theory]
    [InlineData("../elsewhere")]
    [InlineData("/elsewhere")]
    [InlineData("C:elsewhere")]
    public async Task A_manifest_that_names_an_item_outside_its_folder_is_refused(string name)
    {
        var (manifest, _) = await Fill();

        await store.PutJson(ManifestName, manifest with { Output = manifest.Output with { Spent = [name] } });

        Assert.False(MemoryStore.IsSound(() => store.GetJson<Manifest>(ManifestName)));
    }

    [Fact]
    public async Task Plans_of_tables_with_a_right_checksum_are_used_or_refused()
    {
        await Fill();

        new Fuzzer(500, Mutator.Text).Try(
            ContentOf(ResultNames.Tables),
            content => MemoryStore.IsSound(() => RowMerge.Run(With(ResultNames.Tables, Seal(content)), Request(null))));
    }

    [Fact]
    public async Task A_list_of_inputs_with_a_right_checksum_is_used_or_refused()
    {
        await Fill();

        new Fuzzer(300, Mutator.Text).Try(ContentOf(ResultNames.Inputs), content =>
        {
            var changed = With(ResultNames.Inputs, Seal(content));
            return MemoryStore.IsSound(async () => await (await changed.GetJson<RunInputs>(ResultNames.Inputs))
                .Fetch(changed));
        });
    }

    [Fact]
    public async Task Staged_rows_with_a_right_checksum_are_merged_or_refused()
    {
        var (_, rows) = await Fill();

        new Fuzzer(1000, Mutator.Bytes).Try(store.Items[rows.Name], bytes =>
        {
            var request = Request(null, rows with { Checksum = XxHash3.HashToUInt64(bytes) });
            return Fuzzer.Accepts<InvalidDataException>(
                () => MemoryStore.Finish(RowMerge.Run(With(rows.Name, bytes), request)));
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_compressed_state_or_a_delta_with_a_right_checksum_is_read_or_refused(int link)
    {
        var saved = (await Fill()).Manifest.Position.Saved[0];
        var chain = saved.Shards[0].Chain.ToList();
        var name = ResultNames.OfChunk(chain[link].Name, 0);

        new Fuzzer(500, Mutator.Bytes).Try(store.Items[name], bytes =>
        {
            chain[link] = chain[link] with { Checksums = [XxHash3.HashToUInt64(bytes)] };
            var changed = saved with { Shards = [new SavedShard(chain)] };
            return MemoryStore.IsSound(() => SnapshotReader.Read(With(name, bytes), changed, ShardOfTile, shard: 0));
        });
    }

    [Fact]
    public void A_summary_is_refused_or_can_be_written_again()
    {
        var summary = new RunSummary(Guid.Empty, RunStatus.Running, DateTimeOffset.UnixEpoch)
        {
            Model = "queue",
            Workers = ["one", "two"],
            Warnings = ["Mind."],
            Metrics = [new Metric("wait", "Wait", 0).With(1).With(4)],
            Partition = new PartitionReport("block", 2, 0.5, 1, 1),
            Forecasts = new ForecastAccuracy(3, 9, 1, 0.5, 0.25),
        };

        new Fuzzer(1500, Mutator.Text).Try(
            SummaryJson.Write(summary),
            bytes => Fuzzer.Accepts<JsonException>(() =>
            {
                var read = SummaryJson.Read(bytes);
                Assert.True(Enum.IsDefined(read.Status));
                Assert.DoesNotContain(null, read.Workers.Concat(read.Warnings));
                SummaryJson.Write(read);
            }));
    }

    private static MergeRequested Request(MergedOutput? before, params StagedRows[] rows) =>
        new(Guid.Empty, Epoch: 1, Guid.Empty, before, rows, Frontier: 2, IsLast: false);

    private static byte[] Seal(byte[] content)
    {
        var checksum = XxHash3.HashToUInt64(content);
        var head = $"{{\"format\":{StoredJson.Format},\"checksum\":\"{checksum:x16}\",\"content\":";
        return [.. Encoding.UTF8.GetBytes(head), .. content, (byte)'}'];
    }

    private byte[] ContentOf(string name) =>
        Encoding.UTF8.GetBytes(JsonElement.Parse(store.Items[name]).GetProperty("content").GetRawText());

    private MemoryStore With(string name, byte[] bytes) => new() { Items = new(store.Items) { [name] = bytes } };

    /// <summary>Stores what a short run would. Its first table has a choice of columns.</summary>
    private async Task<(Manifest Manifest, StagedRows Rows)> Fill()
    {
        var source = new ScenarioSource(Write("scenario.yaml", SmallScenarios.Of("queue").Replace("50", "6")));
        var scenario = ScenarioLoader.Load(source, new Problems())!;
        scenario = scenario with { Tables = [scenario.Tables[0] with { Chosen = [0, 2] }, .. scenario.Tables.Skip(1)] };
        var inputs = await RunInputs.Save(store, Guid.Empty, ResolvedScenario.Of(scenario));
        var rows = await StageRows(scenario);
        var output = await RowMerge.Run(store, Request(null, rows));

        var position = new RunPosition(IsTiled: true, Steps: 2, Events: 9, Next: 3, [2], [await SaveWithDelta()]);
        var manifest = new Manifest(1, Epoch: 1, "queue", inputs.Hash, position, new RunCounts(), output);
        await store.PutJson(ManifestName, manifest);
        return (manifest, rows);
    }

    private async Task<StagedRows> StageRows(LoadedScenario scenario)
    {
        var shard = Shard.Create(scenario.Model, scenario.Settings, ShardLayout.Whole(scenario.Model));
        shard.Start(1);
        while (shard.Status == ShardStatus.Running)
        {
            shard.StepAlone();
        }

        var writer = new StagedRowsWriter();
        foreach (var (place, table) in scenario.WrittenTables.Index())
        {
            writer.AddRows(1, place, shard.Rows[table]);
        }

        writer.AddEnd(1, shard.FinalStateHash);
        var (rows, bytes) = writer.Take(ResultNames.OfRows(1, 1, 0));
        await store.Put(rows.Name, bytes);
        return rows;
    }

    private async Task<SavedIteration> SaveWithDelta()
    {
        var writer = new SnapshotWriter(store);
        Task<SavedShard> Save(byte number)
        {
            var tiles = Enumerable.Range(0, ShardOfTile.Length)
                .ToDictionary(tile => tile, tile => Enumerable.Repeat(number, 20 + tile).ToArray().AsMemory());
            var name = ResultNames.OfState(number, epoch: 1, shard: 0);
            return writer.Write(new ShardSnapshot(2, number, [1], tiles), new(number, CheckpointEncoding.Delta), name);
        }

        await Save(1);
        return new SavedIteration(2, StepsDone: 2, ShardOfTile, [await Save(2)]);
    }
}

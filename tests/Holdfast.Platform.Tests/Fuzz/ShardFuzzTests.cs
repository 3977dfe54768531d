using Holdfast.Engine;
using Holdfast.Scenarios;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Fuzz;

/// <summary>What a shard accepts must be fit to save, and to step from. Only the model may then fail.</summary>
public sealed class ShardFuzzTests : FolderTest
{
    private const int Cases = 300;

    public static TheoryData<string> Models => ["livestock", "hotspot", "phold", "p2p", "search-engine"];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_batch_is_taken_or_refused(string model)
    {
        var pair = Prepare(model);

        new Fuzzer(Cases, Mutator.Bytes).Try(pair.Batch, batch => EndsStep(pair, pair.Notices, batch));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Notices_are_taken_or_refused(string model)
    {
        var pair = Prepare(model);

        new Fuzzer(Cases, Mutator.Bytes).Try(pair.Notices, notices => EndsStep(pair, notices, pair.Batch));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_snapshot_is_loaded_or_refused(string model)
    {
        var pair = Prepare(model);

        new Fuzzer(2 * Cases, Mutator.Bytes).Try(
            SnapshotTransfer.Write(pair.Before),
            bytes => Fuzzer.Accepts<InvalidDataException>(() =>
            {
                pair.First.Load(SnapshotTransfer.Read(bytes) ?? pair.Before);
                GoOn(pair.First);
            }));
    }

    private static bool EndsStep(ShardPair pair, byte[] notices, byte[] batch)
    {
        pair.First.Load(pair.Before);
        pair.First.StepTiles();
        return Fuzzer.Accepts<InvalidDataException>(() =>
        {
            pair.First.EndStep(notices, batch);
            GoOn(pair.First);
        });
    }

    private static void GoOn(Shard shard)
    {
        if (shard.CanSave)
        {
            shard.Save();
            shard.StepTiles();
        }
    }

    private ShardPair Prepare(string model)
    {
        var source = model == "livestock"
            ? new ScenarioSource(Repository.Example) { PopulationPath = WriteFewFarms() }
            : new ScenarioSource(Write("scenario.yaml", SmallScenarios.Of(model)));
        var problems = new Problems();
        var scenario = ScenarioLoader.Load(source, problems);
        Assert.True(scenario is not null, string.Join('\n', problems.Listed));
        return new ShardPair(scenario, leastSteps: model == "livestock" ? 8 : 2);
    }

    private string WriteFewFarms()
    {
        var lines = File.ReadLines(Path.Combine(Path.GetDirectoryName(Repository.Example)!, "population.csv"));
        return Write("farms.csv", string.Join('\n', lines.Where((_, line) => line < 40 || line % 8 == 0)));
    }
}

using Holdfast.Embedded;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Forecasts;

public sealed class FeatureTests : FolderTest
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(double.NaN, 0)]
    [InlineData(1, 5)]
    public async Task Features_change_no_digest_even_if_they_are_nonsense_or_throw(double amount, int feature)
    {
        var asked = 0;
        var plain = await Run("plain", workers: 1, describe: null);
        var described = await Run("described", workers: 3, (features, entity) =>
        {
            Interlocked.Increment(ref asked);
            features.Add(entity, feature, amount);
        });

        Assert.Equal((RunStatus.Completed, plain.Digest), (described.Status, described.Digest));
        Assert.NotEqual(0, asked);
    }

    private Task<RunSummary> Run(string name, int workers, Action<TileFeatures, int>? describe)
    {
        var source = new ScenarioSource(Write("dice.yaml", "model: dice")) { ExtraModels = [new Dice(describe)] };
        return EmbeddedRun.Run(new RunRequest(source, PathOf(name)) { Workers = workers }, Stop);
    }

    private sealed class Dice(Action<TileFeatures, int>? describe) : ModelDefinition
    {
        public override string Name => "dice";

        public override Model? Load(SettingReader parameters, Problems problems) => new Game(describe);
    }

    private sealed class Game : SteppedModel
    {
        private readonly Action<TileFeatures, int>? describe;

        public Game(Action<TileFeatures, int>? describe)
        {
            this.describe = describe;
            DeclareFeatures([], describe is null ? [] : ["players"]);
        }

        public override int EntityCount => 12;

        public override int StepLimit => 20;

        public override World CreateWorld(Iteration iteration) => new Room(iteration, describe);
    }

    private sealed class Room(Iteration iteration, Action<TileFeatures, int>? describe) : World
    {
        public override Tile CreateTile(EntitySet entities) => new Players(iteration, describe, entities);

        public override void SaveOrLoad(StateArchive state)
        {
        }
    }

    private sealed class Players(Iteration iteration, Action<TileFeatures, int>? describe, EntitySet entities)
        : Tile(entities)
    {
        private readonly int[] scores = new int[entities.Count];

        public override void Step(TileStep step)
        {
            foreach (var (index, entity) in Entities.Index())
            {
                var random = iteration.Key.With(entity).With(step.Number).Stream();
                scores[index] += random.NextIndex(6);
            }
        }

        public override void Describe(TileFeatures features) => describe?.Invoke(features, Entities[0]);

        public override void SaveOrLoad(int entity, StateArchive state) =>
            state.Keep(ref scores[Entities.IndexOf(entity)]);
    }
}

namespace Holdfast.Platform.Tests.Results;

/// <summary>A model with a map and a ranking of its own. Each hour one more tree burns, up to a given number.</summary>
internal sealed class Fire : ModelDefinition
{
    public override string Name => "fire";

    public override Model? Load(SettingReader parameters, Problems problems) => parameters.Map(keys =>
    {
        var trees = File.ReadAllBytes(keys["trees"].FilePath());
        return new Forest(trees, keys["burning"].Integer(min: 1));
    });
}

internal sealed class Forest : SteppedModel
{
    public const int Hours = 6;

    private static readonly MapLegend Legend = new()
    {
        Place = "tree",
        Places = "trees",
        Episode = "fire",
        Attributes = [new("Height", ColumnType.Integer)],
        Events = [new("burnt", "burning") { Then = "charred" }],
        States = [new("charred", "Charred", MapColour.Black), new("burning", "Burning", MapColour.Red)],
    };

    private readonly int burning;
    private readonly Table burns;

    public Forest(byte[] trees, int burning)
    {
        Inputs = [new("trees", "trees.csv", file => file.Write(trees))];
        this.burning = burning;
        DeclareOutcome(
            new Column("Hour", ColumnType.Integer),
            new Column("trees", ColumnType.Integer, "Trees burnt"),
            new Column("timber", ColumnType.Integer, "Timber lost") { RankingOrder = 1 });
        Column[] columns =
        [
            new("Hour", ColumnType.Integer), new("Tree", ColumnType.Integer), new("Name", ColumnType.Text),
            new("Event", ColumnType.Text), new("Until", ColumnType.Integer),
        ];
        burns = DeclareTable("burns", columns).ShowOnMap(new MapLayout("trees.csv", []) { Legend = Legend });
    }

    public override int EntityCount => 3;

    public override int StepLimit => Hours;

    public override IReadOnlyList<InputFile> Inputs { get; }

    public override World CreateWorld(Iteration iteration) => new Weather(this);

    private sealed class Weather(Forest forest) : World
    {
        public override Tile CreateTile(EntitySet entities) => new Stand(entities);

        public override void Fold(WorldStep step)
        {
            var hour = step.Number;
            if (hour <= forest.burning)
            {
                step.Row(forest.burns).Integer(hour).Integer(hour).Text("").Text("burnt").Integer(hour + 1);
            }
        }

        public override void Report(RowWriter outcome) =>
            outcome.Integer(Hours).Integer(forest.burning).Integer(10 * forest.burning);

        public override void SaveOrLoad(StateArchive state)
        {
        }
    }

    private sealed class Stand(EntitySet entities) : Tile(entities)
    {
        public override void Step(TileStep step)
        {
        }

        public override void SaveOrLoad(int entity, StateArchive state)
        {
        }
    }
}

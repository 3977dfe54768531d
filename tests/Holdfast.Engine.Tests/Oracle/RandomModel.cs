namespace Holdfast.Engine.Tests.Oracle;

/// <summary>A recipe as a model for the real kernel.</summary>
internal sealed class RandomModel : EntityModel
{
    public RandomModel(Recipe recipe)
    {
        (Recipe, Lookahead) = (recipe, recipe.Lookahead);
        Log = DeclareTable("log", [new("value", ColumnType.Integer)]);
        Count = DeclareCounter("count");
        Level = DeclareLevel("level");
        Sizes = DeclareHistogram("size");
        Action[] byCargo = [Fill<EmptyCargo>, Fill<SmallCargo>, Fill<PaddedCargo>, Fill<LargeCargo>];
        byCargo[recipe.Cargo]();
    }

    public Recipe Recipe { get; }

    public Table Log { get; }

    public Counter Count { get; }

    public Level Level { get; }

    public Observations Sizes { get; }

    private void Fill<TCargo>()
        where TCargo : unmanaged, ICargo<TCargo>
    {
        DeclareEvent<Ping>();
        DeclareEvent<Crate<TCargo>>();
        foreach (var (kind, count) in Recipe.Groups)
        {
            _ = kind switch
            {
                Kind.Plain => AddEntities(count, _ => new PlainEntity<TCargo>(this)),
                Kind.TakesBags => AddEntities(count, _ => new BagEntity<TCargo>(this)),
                _ => AddEntities(count, _ => new SelfSavingEntity<TCargo>(this)),
            };
        }
    }
}

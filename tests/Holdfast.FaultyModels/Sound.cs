namespace Holdfast.FaultyModels;

/// <summary>Walkers in a ring, each pushed by the one before. The other models each spoil one thing in it.</summary>
public class Sound : SteppedModel
{
    private readonly Table pushes;

    public Sound(MapReader parameters)
        : this(parameters["walkers"].Integer(fallback: 10, min: 0), parameters["steps"].Integer(fallback: 20, min: 1))
    {
    }

    protected Sound(int walkers, int steps)
    {
        EntityCount = walkers;
        StepLimit = steps;
        DeclareMessage<int>();
        DeclareTallies(1);
        DeclareOutcome(new Column("distance", ColumnType.Real, "Distance"));
        pushes = DeclareTable("pushes", [new Column("push", ColumnType.Integer)]);
    }

    public override int EntityCount { get; }

    public override int StepLimit { get; }

    public override World CreateWorld(Iteration iteration) => new Ring(this, iteration.Key);

    protected virtual void Act(TileStep step, ref Walker walker)
    {
    }

    protected virtual long Shown(int push) => push;

    protected virtual void Keep(StateArchive state, ref Walker walker) => state.Keep(ref walker);

    protected virtual void KeepTotal(StateArchive state, ref long total) => state.Keep(ref total);

    protected record struct Walker(long Place, long Savings);

    private sealed class Ring(Sound model, RandomKey key) : World
    {
        private long total;

        public override Tile CreateTile(EntitySet entities) => new Walkers(model, key, entities);

        public override void Fold(WorldStep step) => total += step.Tallies[0];

        public override void Report(RowWriter outcome) => outcome.Real(total / 7.0);

        public override void SaveOrLoad(StateArchive state) => model.KeepTotal(state, ref total);
    }

    private sealed class Walkers(Sound model, RandomKey key, EntitySet entities) : Tile(entities)
    {
        private readonly Walker[] walkers = new Walker[entities.Count];

        public override void Step(TileStep step)
        {
            foreach (var push in step.Received<int>())
            {
                walkers[Entities.IndexOf(push.To)].Place += push.Message;
            }

            foreach (var entity in Entities)
            {
                step.Enter(entity);
                model.Act(step, ref walkers[Entities.IndexOf(entity)]);
                var push = 1 + key.With(entity).With(step.Number).Stream().NextIndex(5);
                step.Send((entity + 1) % model.EntityCount, push);
                step.Tally(0, push);
                step.Row(model.pushes).Integer(model.Shown(push));
            }
        }

        public override void SaveOrLoad(int entity, StateArchive state) =>
            model.Keep(state, ref walkers[Entities.IndexOf(entity)]);
    }
}

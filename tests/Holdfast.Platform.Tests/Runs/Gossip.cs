namespace Holdfast.Platform.Tests.Runs;

/// <summary>
/// A model that uses all that the Sdk offers. Each person passes a number on, and the world keeps a mood.
/// </summary>
/// <param name="act">Called with the iteration, step and person, or -1 when the world writes its row.</param>
/// <param name="onWorld">Called for each world that is made.</param>
internal sealed class Gossip(Action<int, int, int>? act = null, Action? onWorld = null) : ModelDefinition
{
    public override string Name => "gossip";

    public override Model? Load(SettingReader parameters, Problems problems) => parameters.Map(keys => new Village(
        keys["people"].Integer(fallback: 40, min: 1),
        keys["steps"].Integer(fallback: 30, min: 1),
        keys["secret"].Integer(fallback: 0),
        act)
    {
        IsShared = keys["shares-world"].Flag(fallback: false),
        OnWorld = onWorld,
    });

    private readonly record struct Whisper(int Number);

    private readonly record struct Shout(int Number);

    private sealed class Village : SteppedModel
    {
        public Village(int people, int steps, int secret, Action<int, int, int>? act)
        {
            (EntityCount, StepLimit, Secret, Act) = (people, steps, secret, act);
            DeclareMessage<Whisper>();
            DeclareMessage<Shout>();
            DeclareTallies(1);
            DeclareOutcome(new Column("name", ColumnType.Text), new Column("mood", ColumnType.Integer, "Mood"));
            Column[] columns =
                [new("step", ColumnType.Integer), new("who", ColumnType.Integer), new("value", ColumnType.Real)];
            Log = DeclareTable("log", columns);
            Extra = DeclareTable("extra", columns, isOptional: true);
        }

        public override int EntityCount { get; }

        public override int StepLimit { get; }

        /// <summary>Part of each person's state that no row shows.</summary>
        public int Secret { get; }

        public Action<int, int, int>? Act { get; }

        public Action? OnWorld { get; init; }

        public bool IsShared { get; init; }

        public override bool SharesWorld => IsShared;

        public Table Log { get; }

        public Table Extra { get; }

        public override (double X, double Y)? PositionOf(int entity) => (entity * 7 % 11, entity * 5 % 13);

        public override World CreateWorld(Iteration iteration)
        {
            OnWorld?.Invoke();
            return new Square(this, iteration);
        }
    }

    private sealed class Square(Village village, Iteration iteration) : World
    {
        private int mood;

        public int Mood => mood;

        public override Tile CreateTile(EntitySet entities) => new Street(village, iteration, this, entities);

        public override void Fold(WorldStep step)
        {
            foreach (var (_, from, shout) in step.Heard<Shout>())
            {
                mood = ((mood * 31) + shout.Number + from) % 100_003;
            }

            if (step.Wants(village.Log))
            {
                village.Act?.Invoke(iteration.Number, step.Number, -1);
                step.Row(village.Log).Integer(step.Number).Empty().Real(step.Tallies[0] / 7.0);
            }

            // Iterations differ in length, so they finish out of order.
            if (step.Number > village.StepLimit / 2 && mood % village.StepLimit == 0)
            {
                step.Stop();
            }
        }

        public override void Report(RowWriter outcome) => outcome.Text("village").Integer(mood);

        public override void SaveOrLoad(StateArchive state) => state.Keep(ref mood);
    }

    private sealed class Street(
        Village village,
        Iteration iteration,
        Square square,
        EntitySet entities) : Tile(entities)
    {
        private readonly int[] numbers = new int[entities.Count];

        public override void Step(TileStep step)
        {
            foreach (var (to, _, whisper) in step.Received<Whisper>())
            {
                numbers[Entities.IndexOf(to)] = ((numbers[Entities.IndexOf(to)] * 3) + whisper.Number) % 1009;
            }

            // Backwards, since the order in which a tile takes its entities must not matter.
            for (var index = Entities.Count - 1; index >= 0; index--)
            {
                step.Enter(Entities[index]);
                village.Act?.Invoke(iteration.Number, step.Number, step.Entity);
                Speak(step, numbers[index]);
            }
        }

        public override void SaveOrLoad(int entity, StateArchive state)
        {
            var secret = village.Secret;
            state.Keep(ref numbers[Entities.IndexOf(entity)]);
            state.Keep(ref secret);
        }

        private void Speak(TileStep step, int number)
        {
            var random = iteration.Key.With(step.Entity).With(step.Number).Stream();
            step.Send(random.NextIndex(village.EntityCount), new Whisper(number + square.Mood + random.NextIndex(100)));
            step.Tally(0, number);
            step.Row(village.Extra).Integer(step.Number).Integer(step.Entity).Real(number);
            if (random.NextUniform() < 0.2)
            {
                step.Broadcast(new Shout(number));
                step.Row(village.Log).Integer(step.Number).Integer(step.Entity).Real(number / 3.0);
            }
        }
    }
}

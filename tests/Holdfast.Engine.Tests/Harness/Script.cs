namespace Holdfast.Engine.Tests.Harness;

internal readonly record struct Cue(int Value = 0);

/// <summary>A miniature model, whose entities do what a test's functions say.</summary>
internal sealed class Script : EntityModel
{
    public Script(int entities, double lookahead)
    {
        Lookahead = lookahead;
        Log = DeclareTable("log", [new("value", ColumnType.Integer)]);
        Count = DeclareCounter("count");
        Level = DeclareLevel("level");
        Sizes = DeclareHistogram("size");
        AddEntities(entities, _ => new Player(this));
    }

    public delegate void Act(Script script, ref Memory memory, Context context);

    public delegate void React(Script script, ref Memory memory, int value, Context context);

    public Table Log { get; }

    public Counter Count { get; }

    public Level Level { get; }

    public Observations Sizes { get; }

    public Act? OnStart { get; init; }

    public React? OnCue { get; init; }

    public Act? OnFinish { get; init; }

    internal struct Memory
    {
        public long Number;
        public TimerHandle Timer;
    }

    private struct Player(Script script) : IHandler<Cue>
    {
        private Memory memory;

        public void Start(Context context) => script.OnStart?.Invoke(script, ref memory, context);

        public void Handle(Cue message, Context context) =>
            script.OnCue?.Invoke(script, ref memory, message.Value, context);

        public void Finish(Context context) => script.OnFinish?.Invoke(script, ref memory, context);
    }
}

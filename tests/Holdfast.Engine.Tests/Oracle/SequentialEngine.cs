namespace Holdfast.Engine.Tests.Oracle;

/// <summary>The oracle: one queue of events, taken in order. It shares no code with the kernel.</summary>
internal sealed partial class SequentialEngine
{
    private readonly Recipe recipe;
    private readonly Kind[] kinds;
    private readonly Mind[] minds;
    private readonly RandomStream[] streams;
    private readonly PriorityQueue<Event, (double Time, int Microstep, int Sender, long Number)> queue = new();

    /// <summary>The numbers of the events that have neither happened nor been cancelled.</summary>
    private readonly HashSet<long> alive = [];
    private (double Time, int Microstep) end;
    private long sent;

    public SequentialEngine(Recipe recipe)
    {
        this.recipe = recipe;
        kinds = [.. recipe.Groups.SelectMany(group => Enumerable.Repeat(group.Kind, group.Count))];
        minds = new Mind[kinds.Length];
        streams = [.. kinds.Select((_, entity) => RandomKey.Of(Simulation.Seed, 1).With(entity).Stream())];
        end = (recipe.Settings.Until, 0);
        Statistics = new SequentialStatistics(recipe.Settings.WarmUp);
    }

    public List<Row> Rows { get; } = [];

    public SequentialStatistics Statistics { get; }

    public long Events { get; private set; }

    public int MostPending { get; private set; }

    /// <summary>Of the faults at the earliest instant, the lowest entity's first.</summary>
    public Fault? Fault { get; private set; }

    public SequentialEngine Run()
    {
        ForEachEntity(() => minds[Self].Start(recipe, this));
        var lastTime = 0.0;
        while (Fault is null && queue.TryPeek(out _, out var key) && (key.Time, key.Microstep).CompareTo(end) < 0)
        {
            var before = Events;
            (Now, Microstep) = (key.Time, key.Microstep);
            RunInstant();
            lastTime = Events > before ? Now : lastTime;
        }

        (Now, Microstep) = (double.IsFinite(end.Time) ? end.Time : lastTime, Row.FinishingMicrostep);
        ForEachEntity(() => minds[Self].Finish(this));
        return this;
    }

    private void RunInstant()
    {
        var due = new List<Event>();
        while (queue.TryPeek(out _, out var key) && (key.Time, key.Microstep) == (Now, Microstep))
        {
            due.Add(queue.Dequeue());
        }

        foreach (var first in due)
        {
            Self = first.Receiver;
            if (!alive.Contains(first.Number))
            {
                continue;
            }

            var bag = kinds[Self] == Kind.TakesBags ? due.Where(other => other.Receiver == Self) : [first];
            foreach (var taken in bag.Where(each => alive.Remove(each.Number)))
            {
                minds[Self].See(taken.Message);
                Events++;
            }

            Attempt(() => minds[Self].Act(recipe, this));
        }
    }

    private void ForEachEntity(Action act)
    {
        for (Self = 0; Self < minds.Length && Fault is null; Self++)
        {
            Attempt(act);
        }
    }

    private void Attempt(Action act)
    {
        try
        {
            act();
        }
        catch (InvalidOperationException exception)
        {
            Fault = Fault?.Entity <= Self ? Fault : new Fault(Self, Now, exception.Message);
        }
    }

    private readonly record struct Event(long Number, int Receiver, Message Message);
}

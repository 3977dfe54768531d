namespace Holdfast.Engine.Tests.Oracle;

internal sealed partial class SequentialEngine : IStage
{
    public double Now { get; private set; }

    public int Microstep { get; private set; }

    public int Self { get; private set; }

    public ref RandomStream Random => ref streams[Self];

    public void Send(int to, double delay, Message message)
    {
        var (time, microstep) = After(delay);
        alive.Add(++sent);
        queue.Enqueue(new Event(sent, to, message), (time, microstep, Self, sent));
        MostPending = Math.Max(MostPending, queue.Count);
    }

    public Ticket Schedule(double delay, Message message)
    {
        Send(Self, delay, message);
        return new Ticket(default, sent);
    }

    public bool Cancel(Ticket ticket) => alive.Remove(ticket.Number);

    public void Stop() => end = After(recipe.Lookahead).CompareTo(end) < 0 ? After(recipe.Lookahead) : end;

    public void Count(long amount) => Statistics.Count(Now, amount);

    public void Change(double amount) => Statistics.Change(Now, amount);

    public void Observe(double value) => Statistics.Observe(Now, value);

    public void Write(long value) => Rows.Add(new Row(Now, Microstep, Self, $"{value}"));

    private (double Time, int Microstep) After(double delay) =>
        Now + delay > Now ? (Now + delay, 0) : (Now, Microstep + 1);
}

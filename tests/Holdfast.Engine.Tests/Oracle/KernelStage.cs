namespace Holdfast.Engine.Tests.Oracle;

internal readonly ref struct KernelStage<TCargo>(RandomModel model, Context context) : IStage
    where TCargo : unmanaged, ICargo<TCargo>
{
    private readonly Context context = context;

    public double Now => context.Now;

    public int Microstep => context.Microstep;

    public int Self => context.Self;

    public ref RandomStream Random => ref context.Random;

    public void Send(int to, double delay, Message message)
    {
        if (message.IsCargo)
        {
            context.Send(to, delay, Pack(message));
        }
        else
        {
            context.SendAt(to, Now + delay, new Ping());
        }
    }

    public Ticket Schedule(double delay, Message message) =>
        new(message.IsCargo ? context.Schedule(delay, Pack(message)) : context.Schedule(delay, new Ping()), 0);

    public bool Cancel(Ticket ticket) => context.Cancel(ticket.Handle);

    public void Stop() => context.Stop();

    public void Count(long amount) => context.Count(model.Count, amount);

    public void Change(double amount) => context.Change(model.Level, amount);

    public void Observe(double value) => context.Observe(model.Sizes, value);

    public void Write(long value) => context.Row(model.Log).Integer(value);

    private static Crate<TCargo> Pack(Message message) => new(TCargo.Of(message.Value));
}

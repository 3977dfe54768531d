namespace Holdfast.Engine.Tests.Oracle;

/// <summary>An event of either type: a ping, which holds nothing, or a cargo, which holds a value.</summary>
internal readonly record struct Message(int Sender, bool IsCargo, byte Value);

/// <summary>Each engine uses its own half.</summary>
internal readonly record struct Ticket(TimerHandle Handle, long Number);

/// <summary>What a random model asks of an engine, so that its logic is written once for both.</summary>
internal interface IStage
{
    double Now { get; }

    int Microstep { get; }

    int Self { get; }

    ref RandomStream Random { get; }

    void Send(int to, double delay, Message message);

    Ticket Schedule(double delay, Message message);

    bool Cancel(Ticket ticket);

    void Stop();

    void Count(long amount);

    void Change(double amount);

    void Observe(double value);

    void Write(long value);
}

using System.IO.Hashing;
using System.Text;
using Holdfast.Simulator.Bus;
using Holdfast.Simulator.Store;
using Holdfast.Simulator.Time;

namespace Holdfast.Simulator;

/// <summary>What all the processes of one trial share.</summary>
internal sealed class Stage
{
    private readonly TextWriter? trace;
    private readonly XxHash64 history = new();

    /// <param name="trace">Is told all that happens.</param>
    public Stage(int seed, TextWriter? trace = null)
    {
        this.trace = trace;
        Seed = seed;
        Dice = new Dice(seed);
        Broker = new VirtualBroker(Timeline, Dice);
        Redis = new VirtualRedis(() => VirtualClock.Start + Timeline.Now);
        Broker.Published += Record;
    }

    public int Seed { get; }

    public Timeline Timeline { get; } = new();

    public Dice Dice { get; }

    public VirtualBroker Broker { get; }

    public VirtualRedis Redis { get; }

    /// <summary>A connection to the store keeps its order, and repeats nothing.</summary>
    public Weather StoreWeather { get; set; } = Weather.Fair;

    /// <summary>Null if the services take no time. See <see cref="Processor"/>.</summary>
    public TimeSpan? CostOfAMessage { get; init; }

    /// <summary>How often a saga has been written for any message but a review.</summary>
    public int SagaWrites { get; set; }

    /// <summary>Whether any stored item has been spoilt.</summary>
    public bool HasDamage { get; set; }

    /// <summary>A hash of who sent what kind of message when, which shows that a replay is exact.</summary>
    public ulong History => history.GetCurrentHashAsUInt64();

    public void Note(string text) => trace?.WriteLine($"{Timeline.Now.TotalSeconds,9:0.0000} {text}");

    private void Record(VirtualProcess sender, object message)
    {
        history.Append(Encoding.UTF8.GetBytes($"{Timeline.Now.Ticks} {sender.Name} {message.GetType().Name}"));
        if (trace is not null && MessageText.Of(message) is { } text)
        {
            Note($"{sender.Name}: {message.GetType().Name} {text}");
        }
    }
}

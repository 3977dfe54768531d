using Holdfast.Simulator.Bus;
using Holdfast.Simulator.Checks;
using Holdfast.Simulator.Faults;
using Holdfast.Simulator.Store;
using Holdfast.Simulator.Time;
using MassTransit;
using StackExchange.Redis;

namespace Holdfast.Simulator;

/// <summary>A process with its clock and its connections: all that a service is handed.</summary>
internal sealed class Node
{
    public const string Prefix = "holdfast";

    private readonly Stage stage;

    /// <param name="hasLease">False for a service whose processes all act.</param>
    public Node(Stage stage, string service, string name, bool hasLease)
    {
        this.stage = stage;
        Process = new VirtualProcess(stage.Timeline, service, name)
        {
            Processor = hasLease && stage.CostOfAMessage is { } cost ? new Processor(stage.Timeline, cost) : null,
        };
        Machine = new FaultyMachine(stage.Dice);
        Clock =
            new VirtualClock(stage.Timeline, Process, error: TimeSpan.FromMilliseconds(stage.Dice.Between(-50, 50)));
        Clock.LookedAtInTurn += Machine.Allocate;
        Settings =
            new ClusterSettings { RabbitMq = new("amqp://virtual"), Redis = "virtual", Prefix = Prefix, Name = name };
        Bus = stage.Broker.ConnectBus(Process);
        Redis = new RedisLink(stage, Process).Connect();
        if (hasLease)
        {
            var lease = new Lease(service, Settings, Clock);
            Process.Repeat(Lease.RenewalInterval, () => lease.Hold(Redis));
            Leadership = lease;
        }

        Runs = new RedisRuns(Redis, Prefix, Clock, hasLease ? new Fence(service, Leadership) : null);
        Sweeper = new RunSweeper(Runs, Clock);
        Process.Repeat(RunSweeper.Interval, Sweeper.Sweep);
    }

    public VirtualProcess Process { get; }

    public FaultyMachine Machine { get; }

    public RunSweeper Sweeper { get; }

    public VirtualClock Clock { get; }

    public ClusterSettings Settings { get; }

    public IBus Bus { get; }

    public IDatabase Redis { get; }

    public RedisRuns Runs { get; }

    public ILeadership Leadership { get; } = new SoleLeadership();

    public IRunStore OpenStore(Guid run) => Machine.Wrap(Runs.Open(run));

    public void Publish(object message) => stage.Broker.Publish(Process, message);

    public void CountSagaWrite(object message) => stage.SagaWrites += message is RunReviewed ? 0 : 1;

    public void Add(params IConsumer[] consumers) =>
        Array.ForEach(consumers, consumer => new ConsumerQueue(this, consumer).BindMessages());

    public Inbox OpenInbox()
    {
        var inbox = new Inbox(Process, Report);
        stage.Broker.Bind(inbox);
        return inbox;
    }

    /// <summary>Troubles of the store or the machine are reported as on the real bus. Any other is a bug.</summary>
    private void Report(object message, Exception exception)
    {
        if (RunFaulted.By((message as IRunMessage)?.Run ?? Guid.Empty, exception) is not { } fault)
        {
            return;
        }

        if (fault.Kind == FaultKind.Fatal)
        {
            throw new ViolationException($"{Process.Name} could not handle a {message.GetType().Name}: {exception}");
        }

        if (message is IRunMessage)
        {
            Publish(fault);
        }
    }
}

using Holdfast.Simulator.Bus;
using Holdfast.Simulator.Recipes;
using Holdfast.Simulator.Services;
using Holdfast.Simulator.Store;
using Holdfast.Simulator.Time;

namespace Holdfast.Simulator.Faults;

/// <summary>Strikes a cluster with faults, each of which passes after a while.</summary>
internal sealed class Storm(Stage stage, VirtualCluster cluster, IReadOnlyList<Client> clients)
{
    private const double LongestSpellSeconds = 12;

    private static readonly TimeSpan Length = TimeSpan.FromSeconds(60);

    private readonly Dice dice = stage.Dice;

    /// <summary>When the last fault so far has passed, or will have.</summary>
    public TimeSpan CalmAt { get; private set; }

    public int Struck { get; private set; }

    /// <summary>Most faults come just as a run's message is sent, which is when there is something to spoil.</summary>
    public void Begin(Recipe recipe)
    {
        var left = new Queue<Fault>(recipe.Faults);
        var endsAt = stage.Timeline.Now + Length;
        stage.Broker.Published += (_, message) =>
        {
            if (message is IRunMessage && stage.Timeline.Now < endsAt && dice.Chance(recipe.StrikeChance))
            {
                Schedule(dice.Seconds(0.0001, 0.02));
            }
        };

        void Schedule(TimeSpan delay)
        {
            if (left.TryDequeue(out var fault))
            {
                Extend(delay);
                stage.Timeline.After(delay, () => Strike(fault));

                // Others come while the cluster is dealing with this one.
                if (dice.Chance(0.4))
                {
                    Schedule(delay + dice.Seconds(0.001, 5));
                }
            }
        }
    }

    private void Strike(Fault fault)
    {
        var worker = PickNode(isWorker: true);
        var service = PickNode(isWorker: false);
        var broker = stage.Broker;
        var redis = stage.Redis;
        Struck++;
        stage.Note($"== {fault}");
        switch (fault)
        {
            case Fault.KillWorker or Fault.KillService:
                Kill(fault == Fault.KillWorker ? worker : service);
                break;
            case Fault.PowerCut:
                cluster.Nodes.ToList().ForEach(Kill);
                break;
            case Fault.FreezeWorker or Fault.FreezeService:
                var frozen = (fault == Fault.FreezeWorker ? worker : service).Process;
                Spell($"{frozen.Name} is frozen", frozen.Freeze, frozen.Thaw);
                break;
            case Fault.Straggler:
                Spell(
                    $"{worker.Process.Name} is slow", isOn => worker.Process.Slowdown = isOn ? dice.Between(2, 30) : 1);
                break;
            case Fault.Leave:
                Spell($"{worker.Process.Name} leaves", () => worker.Process.IsLeaving = true, () => Kill(worker));
                break;
            case Fault.Join:
                cluster.Add(VirtualCluster.Worker);
                break;
            case Fault.Partition:
                cluster.Nodes.Where(_ => dice.Chance(0.2)).ToList().ForEach(node => CutOff(node.Process));
                break;
            case Fault.BrokerRestart:
                Spell("the broker is down", isOn => broker.IsDown = isOn);
                break;
            case Fault.BadBus:
                Spell("the bus is bad", isOn => broker.Weather = isOn ? DrawWeather() : Weather.Fair);
                break;
            case Fault.BadStore:
                Spell("the store is bad", isOn => stage.StoreWeather = isOn ? DrawWeather() : Weather.Fair);
                break;
            case Fault.StoreFull:
                Spell("the store is full", isOn => redis.IsFull = isOn);
                break;
            case Fault.StoreRestart:
                redis.Lose(dice.Seconds(0.001, VirtualRedis.LongestLoss.TotalSeconds));
                Spell("the store is down", isOn => redis.IsDown = isOn);
                break;
            case Fault.Damage:
                Damage();
                break;
            case Fault.Suspend:
                dice.Pick(clients).Suspend();
                break;
            case Fault.LackOfMemory or Fault.FailedWrites:
                var victims = cluster.Nodes.Where(_ => dice.Chance(0.3)).Append(dice.Pick(worker, service));
                victims.ToList().ForEach(node => Afflict(node, fault));
                break;
        }
    }

    /// <summary>The services that hold a run's state are struck as often as all the others together.</summary>
    private Node PickNode(bool isWorker)
    {
        var service = isWorker ? VirtualCluster.Worker
            : dice.Chance(0.5) ? dice.Pick("coordinator", "coordinator", "checkpoint-store")
            : dice.Pick([.. ServiceWiring.Leased.Keys]);
        return dice.Pick([.. cluster.Nodes.Where(node => node.Process.Service == service)]);
    }

    private void Kill(Node node) =>
        Spell($"{node.Process.Name} is dead", node.Process.Kill, () => cluster.ReplaceIfDead(node));

    private void CutOff(VirtualProcess process)
    {
        var (broker, store) = dice.Pick((true, true), (true, false), (false, true));
        Spell(
            $"{process.Name} is cut off (broker {broker}, store {store})",
            isOn => (process.IsCutFromBroker, process.IsCutFromStore) = (isOn && broker, isOn && store));
    }

    private void Afflict(Node node, Fault fault)
    {
        var chance = dice.Pick(0.02, 0.3, 1);
        Spell(
            $"{node.Process.Name} has {fault}, with a chance of {chance}",
            isOn => node.Machine.SetChance(fault, isOn ? chance : 0));
    }

    private Weather DrawWeather() =>
        new(dice.Pick(0, 0.01, 0.2), dice.Pick(0, 0.1, 0.5), dice.Pick(0, 0.05, 0.5), dice.Pick(0.02, 0.5, 6));

    private void Damage()
    {
        string[] kinds =
        [
            ResultNames.StatePrefix, ResultNames.ManifestPrefix, ResultNames.RowsPrefix, ResultNames.LeasePrefix,
            ResultNames.ReceiptPrefix,

            // The summary jobs are the last to read a part while it can still be made again.
            .. clients.Any(client => client.MayHaveSummarised) ? [] : (string[])[ResultNames.PartPrefix],
        ];
        var data = stage.Redis.Data;
        foreach (var key in data.State.Keys.Where(key => kinds.Any(key.Contains) && dice.Chance(0.2)))
        {
            stage.Note($"== {key} is damaged");
            stage.HasDamage = true;
            byte[] bytes = [.. data.BytesOf(key)];
            bytes[dice.Between(0, bytes.Length - 1)] ^= (byte)dice.Between(1, byte.MaxValue);
            data[key] = dice.Chance(0.7) ? bytes : bytes[..^1];
        }
    }

    private void Spell(string what, Action<bool> set) => Spell(what, () => set(true), () => set(false));

    private void Spell(string what, Action begin, Action end)
    {
        var length = dice.Seconds(0.05, LongestSpellSeconds);
        stage.Note($"== {what} for {length.TotalSeconds:0.00} s");
        begin();
        stage.Timeline.After(length, end);
        Extend(length);
    }

    private void Extend(TimeSpan from) =>
        CalmAt = TimeSpan.FromTicks(Math.Max(CalmAt.Ticks, (stage.Timeline.Now + from).Ticks));
}

using System.Diagnostics;
using Holdfast.Benchmarks.Events;
using Holdfast.P2P;

namespace Holdfast.Benchmarks.Heap;

/// <summary>The built-in model's peers, rules and draws, on one thread with no statistics or checkpoint.</summary>
internal sealed class HeapP2P
{
    private readonly BinaryHeap<Message> heap = new();
    private readonly P2PModel model;
    private readonly (RandomStream Random, Neighbourhood Neighbourhood)[] peers;

    public HeapP2P(P2PModel model, RandomKey key)
    {
        this.model = model;
        peers = new (RandomStream, Neighbourhood)[model.Peers];
        for (var self = 0; self < peers.Length; self++)
        {
            var random = key.With(self).Stream();
            var neighbourhood = new Neighbourhood(model.Degree);
            neighbourhood.ChooseAtRandom(model.Peers, ref random);
            heap.Add(model.PingPeriod * random.NextUniform(), new Message(Kind.PingDue, self));
            heap.Add(model.UpdatePeriod * random.NextUniform(), new Message(Kind.UpdateDue, self));
            peers[self] = (random, neighbourhood);
        }
    }

    private enum Kind
    {
        PingDue,
        Ping,
        Pong,
        UpdateDue,
    }

    public Timing Run(double until)
    {
        var start = Stopwatch.GetTimestamp();
        long events = 0;
        for (; heap.First.Time < until; events++)
        {
            var (now, message) = heap.First;
            ref var peer = ref peers[message.To];
            Handle(now, message, ref peer.Neighbourhood, ref peer.Random);
        }

        return new Timing(events, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private void Handle(double now, Message message, ref Neighbourhood neighbourhood, ref RandomStream random)
    {
        var (kind, self, from, sentAt) = message;
        switch (kind)
        {
            case Kind.PingDue:
                var offset = random.NextUniform() < model.NeighbourProbability
                    ? neighbourhood.DrawNeighbour(ref random)
                    : neighbourhood.DrawStranger(model.Peers, ref random);
                var to = Neighbourhood.PeerAt(offset, self, model.Peers);
                heap.ReplaceFirst(now + model.Latencies.Draw(self, to, ref random), new(Kind.Ping, to, self, now));
                heap.Add(now + model.PingPeriod, message);
                break;
            case Kind.Ping:
                var latency = model.Latencies.Draw(self, from, ref random);
                heap.ReplaceFirst(now + latency, new(Kind.Pong, from, self, sentAt));
                break;
            case Kind.Pong:
                neighbourhood.Record(Neighbourhood.OffsetOf(from, self, model.Peers), (float)((now - sentAt) / 2));
                heap.RemoveFirst();
                break;
            default:
                neighbourhood.Update();
                heap.ReplaceFirst(now + model.UpdatePeriod, message);
                break;
        }
    }

    private readonly record struct Message(Kind Kind, int To, int From = 0, double PingSentAt = 0);
}

using System.Runtime.CompilerServices;

namespace Holdfast.P2P;

internal readonly record struct PingDue;

internal readonly record struct UpdateDue;

internal readonly record struct Ping(double SentAt);

internal readonly record struct Pong(double PingSentAt);

internal struct Peer(P2PModel model) : IHandler<PingDue>, IHandler<Ping>, IHandler<Pong>, IHandler<UpdateDue>
{
    private Neighbourhood neighbourhood = new(model.Degree);

    public readonly void Start(Context context)
    {
        neighbourhood.ChooseAtRandom(model.Peers, ref context.Random);

        // Peers share no clock, so each has phases of its own.
        context.Schedule(model.PingPeriod * context.Random.NextUniform(), new PingDue());
        context.Schedule(model.UpdatePeriod * context.Random.NextUniform(), new UpdateDue());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Handle(PingDue message, Context context)
    {
        var isForNeighbour = context.Random.NextUniform() < model.NeighbourProbability;
        var offset = isForNeighbour
            ? neighbourhood.DrawNeighbour(ref context.Random)
            : neighbourhood.DrawStranger(model.Peers, ref context.Random);
        var to = Neighbourhood.PeerAt(offset, context.Self, model.Peers);

        context.Count(isForNeighbour ? model.NeighbourPings : model.StrangerPings);
        context.Send(to, model.Latencies.Draw(context.Self, to, ref context.Random), new Ping(context.Now));
        context.Schedule(model.PingPeriod, message);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Handle(Ping message, Context context)
    {
        var latency = model.Latencies.Draw(context.Self, context.Sender, ref context.Random);
        context.Send(context.Sender, latency, new Pong(message.SentAt));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Handle(Pong message, Context context)
    {
        var latency = (context.Now - message.PingSentAt) / 2;
        var offset = Neighbourhood.OffsetOf(context.Sender, context.Self, model.Peers);
        var isNeighbour = neighbourhood.Record(offset, (float)latency);
        context.Observe(isNeighbour ? model.NeighbourLatency : model.StrangerLatency, latency);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Handle(UpdateDue message, Context context)
    {
        if (neighbourhood.Update())
        {
            context.Count(model.Replacements);
        }

        context.Schedule(model.UpdatePeriod, message);
    }

    public readonly void Finish(Context context)
    {
        foreach (var (offset, latency) in neighbourhood.Links)
        {
            var neighbour = Neighbourhood.PeerAt(offset, context.Self, model.Peers);
            var row = context.Row(model.Overlay).Integer(context.Self).Integer(neighbour);
            _ = float.IsFinite(latency) ? row.Real(latency) : row.Empty();
        }
    }
}

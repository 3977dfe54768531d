using System.Runtime.CompilerServices;

namespace Holdfast.OnlineGame;

internal readonly record struct Tick;

/// <param name="Digest">Stands for the state of the sender's game.</param>
internal readonly record struct Replica(int Players, long Digest);

/// <summary>All the game servers of one data centre. Demand and supply are counted in players.</summary>
internal struct DataCentre(OnlineGameModel model) : IHandler<Tick>, IHandler<Replica>
{
    public const double TickSeconds = 10;

    /// <summary>How busy a server is with as many players as it is meant for.</summary>
    private const double FullLoad = 0.7;

    /// <summary>What keeping a copy of a player's state costs, beside serving one.</summary>
    private const double ReplicaLoad = 0.05;

    private double supply;
    private double rentDue;
    private double peakDemand;
    private int replicatedPlayers;
    private long digest;

    public void Start(Context context)
    {
        peakDemand = model.ExpectPlayers(context.Self, 0);
        context.Send(context.Self, 0, new Tick());
    }

    public void Handle(Tick tick, Context context)
    {
        if (context.Now >= rentDue)
        {
            Rent(context.Now);
        }

        // The sum of two uniform draws, scaled to the deviation of a Poisson count.
        var expected = model.ExpectPlayers(context.Self, context.Now);
        var noise = Math.Sqrt(6 * expected) * (context.Random.NextUniform() - context.Random.NextUniform());
        var players = (int)Math.Max(0, Math.Round(expected + noise));
        var demand = players + (ReplicaLoad * replicatedPlayers);
        peakDemand = Math.Max(peakDemand, demand);
        if (players > 0)
        {
            context.Observe(model.Over, Math.Max(0, (supply / demand) - 1));
            context.Observe(model.Under, Math.Max(0, 1 - (supply / demand)));
            context.Observe(model.ResponseTime, Serve(players, FullLoad * demand / supply, ref context.Random));
        }

        if (context.Random.NextUniform() < model.External && model.EntityCount > 1)
        {
            var other = (context.Self + 1 + context.Random.NextIndex(model.EntityCount - 1)) % model.EntityCount;
            context.Send(other, model.Lookahead, new Replica(players, digest));
        }

        context.Send(context.Self, TickSeconds, tick);
    }

    public void Handle(Replica replica, Context context)
    {
        replicatedPlayers = replica.Players;
        digest = (digest * 31) + replica.Digest;
        context.Count(model.Replications);
    }

    /// <summary>It expects the next period's peak to be the last one's.</summary>
    private void Rent(double now)
    {
        var servers = Math.Max(1, Math.Ceiling(peakDemand * (1 + model.Margin) / model.PlayersPerServer));
        supply = servers * model.PlayersPerServer;
        rentDue = now + model.RentSeconds;
        peakDemand = 0;
    }

    /// <summary>Takes every interaction through a queue, by Lindley's recursion.</summary>
    /// <returns>The mean response time, in mean service times.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Serve(int players, double load, ref RandomStream random)
    {
        var interactions = (long)players * model.Interactions;
        var meanGap = 1 / load;
        var response = 0.0;
        var sum = 0.0;
        for (var left = interactions; left > 0; left--)
        {
            response = double.MaxNative(0, response - random.NextExponential(meanGap)) + random.NextExponential();
            sum += response;
        }

        digest = (digest * 31) + BitConverter.DoubleToInt64Bits(sum);
        return sum / interactions;
    }
}

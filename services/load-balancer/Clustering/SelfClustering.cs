using Link = (int From, int To, double Messages);

namespace Holdfast.LoadBalancer.Clustering;

/// <summary>
/// Moves tiles toward those that they talk to, after D'Angelo, Ferretti and Marzolla. Theirs moved each copy alone, and
/// lost time. Here a move is of a tile from shard to shard, so all its copies go together.
/// </summary>
public sealed class SelfClustering
{
    /// <summary>A move must leave at most this share of the traffic between shards, or of a step's length.</summary>
    private const double MostLeft = 0.75;

    /// <summary>Of all messages between tiles. Saving fewer is not worth a move.</summary>
    private const double LeastSaved = 0.05;
    private const int SamplesKept = 4;

    private readonly Queue<List<Link>> earlier = new();
    private readonly MoveCost cost = new();
    private int tries;
    private double leastCrossing;

    public MoveAdvised? Advise(RoundForecast forecast)
    {
        if (Workload.Of(forecast) is not { } work)
        {
            return null;
        }

        var closed = forecast.Closed;
        int[] present = [.. closed.ShardOfTile!];
        var latest = ReadTraffic(closed, present.Length);
        var known = earlier.SelectMany(links => links).ToList();
        cost.Observe(closed);
        if (latest.Count == 0)
        {
            return null;
        }

        earlier.Enqueue(latest);
        if (earlier.Count > SamplesKept)
        {
            earlier.Dequeue();
        }

        if (known.Count == 0 || known.Exists(link => Math.Max(link.From, link.To) >= present.Length))
        {
            return null;
        }

        // Cutting takes far longer than a round's other advice, so it is not tried again until something has changed.
        var before = ShareCrossing(latest, present);
        var without = work.SecondsUnder(present);
        var isAsTried = before < LeastSaved || (tries >= SamplesKept && before - leastCrossing < LeastSaved);
        if (isAsTried && MostLeft * without < work.IdealSeconds && closed.Joiners.Count == 0)
        {
            return null;
        }

        // The cut is made from earlier samples and judged on the latest, so that it cannot merely fit their noise.
        var graph = new CommunicationGraph(Array.ConvertAll(work.Costs, each => (double)each), known);
        var cut = ClusteredCut.For(graph, present, work.FairShares());
        var after = ShareCrossing(latest, cut);
        var with = work.SecondsUnder(cut);
        tries = tries + 1;
        leastCrossing = Math.Min(before, after);
        var cutsTraffic = after <= MostLeft * before && before - after >= LeastSaved;
        var cutsTime = with <= MostLeft * without && (without - with) * closed.NextSteps * SamplesKept > cost.Seconds;
        var reason = FormattableString.Invariant($"clustering: {before:0%} of messages cross, then {after:0%}");
        return cutsTraffic || cutsTime || closed.Joiners.Count > 0
            ? new MoveAdvised(closed.Basis, cut, closed.Joiners, new Prospect(reason, without, with, cost.Seconds))
            : null;
    }

    private static double ShareCrossing(List<Link> traffic, int[] cut) =>
        traffic.Where(link => cut[link.From] != cut[link.To])
            .Sum(link => link.Messages) / traffic.Sum(link => link.Messages);

    private static List<Link> ReadTraffic(RoundClosed closed, int tiles)
    {
        var traffic = new List<Link>();
        foreach (var shard in closed.Shards)
        {
            for (var triples = shard.Measure.Talk.Read(); triples.Length >= 3; triples = triples[3..])
            {
                if (Figure.AreSound(triples[..3]) && Math.Max(triples[0], triples[1]) < tiles && triples[2] > 0)
                {
                    traffic.Add(((int)triples[0], (int)triples[1], triples[2]));
                }
            }
        }

        return traffic;
    }
}

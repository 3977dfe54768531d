namespace Holdfast.P2P;

/// <summary>
/// Peers that measure their links with pings, and look for faster neighbours. It is the model of section 5.1 of
/// D'Angelo, Ferretti and Marzolla's paper on FT-GAIA, which leaves the periods and the rule of replacement open.
/// </summary>
public sealed class P2PModel : EntityModel
{
    private const int MostLinks = 100_000_000;

    public P2PModel(MapReader keys)
    {
        Peers = keys["peers"].Means("The number of peers.").Integer(fallback: 2000, min: 2, max: 10_000_000);
        Degree = ReadDegree(keys["degree"].Means("The number of neighbours of each peer."), Peers);
        var probability = keys["neighbour-probability"].Means("The probability that a ping goes to a neighbour.")
            .Number(fallback: 0.8, min: 0, max: 1);
        NeighbourProbability = Degree == Peers - 1 ? 1 : probability;
        PingPeriod = keys["ping-period"].Means("Time steps between the pings of one peer.")
            .Number(fallback: 4, min: 0.001, max: 1e9);
        UpdatePeriod = keys["update-period"].Means("Time steps between the chances of a peer to replace a neighbour.")
            .Number(fallback: 40, min: 0.001, max: 1e9);
        Latencies = keys["latency"].Map(latency => new Latencies(latency));
        Lookahead = Latencies.Least;
        IsEndless = true;

        NeighbourPings = DeclareCounter("neighbour-pings");
        StrangerPings = DeclareCounter("stranger-pings");
        Replacements = DeclareCounter("replacements");
        NeighbourLatency = DeclareHistogram("neighbour-latency");
        StrangerLatency = DeclareHistogram("stranger-latency");
        Overlay = DeclareTable(
            "overlay",
            [new("peer", ColumnType.Integer), new("neighbour", ColumnType.Integer), new("latency", ColumnType.Real)],
            isOptional: true);
        AddEntities(Peers, _ => new Peer(this));
    }

    public int Peers { get; }

    public int Degree { get; }

    /// <summary>It is 1 in a complete overlay, which has no strangers to ping.</summary>
    public double NeighbourProbability { get; }

    public double PingPeriod { get; }

    public double UpdatePeriod { get; }

    public Latencies Latencies { get; }

    internal Counter NeighbourPings { get; }

    internal Counter StrangerPings { get; }

    internal Counter Replacements { get; }

    internal Observations NeighbourLatency { get; }

    internal Observations StrangerLatency { get; }

    internal Table Overlay { get; }

    private static int ReadDegree(SettingReader key, int peers)
    {
        var degree = key.Integer(fallback: 5, min: 1, max: 1000);
        if (degree >= peers)
        {
            key.Error(
                $"{key.Name} is {degree}, but each of {peers} peers has only {peers - 1} to choose from.",
                $"Give a degree of at most {peers - 1}, or more peers.");
        }
        else if ((long)degree * peers > MostLinks)
        {
            key.Error($"The overlay would have more than {MostLinks:N0} links.", "Give fewer peers or a lower degree.");
        }

        return degree;
    }
}

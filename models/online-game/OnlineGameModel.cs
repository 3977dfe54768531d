namespace Holdfast.OnlineGame;

/// <summary>
/// The data centres of an online game, after section 6.1 of Li, Cai, Turner and others. Time is in seconds. Each
/// centre rents servers for the players that it expects, and now and then copies its state to another.
/// </summary>
public sealed class OnlineGameModel : EntityModel
{
    private const double SecondsInADay = 86_400;
    private const int MostCentres = 10_000;

    private readonly double[] meanPlayers;
    private readonly double[] zones;
    private readonly double swing;

    public OnlineGameModel(MapReader keys)
    {
        var players = keys["players"]
            .Means("A list with the mean number of players at each data centre.", "[750, 750]");
        meanPlayers = players.IsGiven ? [.. players.Items().Select(item => item.Number(min: 0, max: 1e7))] : [750, 750];
        var peaks = keys["zones"].Means("A list with the hour at which each centre is busiest.", "evenly spread");
        zones = [.. peaks.Items().Select(item => item.Number(min: -24, max: 24))];
        if (meanPlayers.Length is 0 or > MostCentres)
        {
            players.Error($"There are {meanPlayers.Length:N0} data centres.", $"List from 1 to {MostCentres:N0}.");
        }
        else if (zones.Length > 0 && zones.Length != meanPlayers.Length)
        {
            peaks.Error($"There are {zones.Length} zones.", "Give one for each centre.");
        }

        var isDiurnal = keys["pattern"].Means("Whether the number of players follows a daily cycle.")
            .Choice(["steady", "diurnal"], fallback: 0) == 1;
        swing = keys["swing"].Means("The amplitude of the daily cycle, as a share of the mean.")
            .Number(fallback: 0.8, min: 0, max: 1) * (isDiurnal ? 1 : 0);
        Lookahead = keys["lookahead"].Means("Seconds that it takes to copy state to another centre.")
            .Number(fallback: 105, min: 0, max: 1e9);
        External = keys["external"].Means("The probability that a centre copies its state to another in a 10 s tick.")
            .Number(fallback: 0.01, min: 0, max: 1);
        Interactions = keys["interactions"].Means("Interactions of each player in a 10 s tick.")
            .Integer(fallback: 100, min: 1, max: 100_000);
        PlayersPerServer = keys["players-per-server"].Means("The number of players that make one server 70% busy.")
            .Integer(fallback: 50, min: 1, max: 1_000_000);
        RentSeconds = keys["rent-period"].Means("Seconds between decisions on how many servers to rent.")
            .Number(fallback: 600, min: DataCentre.TickSeconds, max: 1e9);
        Margin = keys["margin"].Means("Spare capacity to rent, as a share of the last peak.")
            .Number(fallback: 0.05, min: 0, max: 10);

        Over = DeclareHistogram("over-allocation");
        Under = DeclareHistogram("under-allocation");
        ResponseTime = DeclareHistogram("response-time");
        Replications = DeclareCounter("replications");
        IsEndless = true;
        AddEntities(meanPlayers.Length, _ => new DataCentre(this));
    }

    /// <summary>The chance that a tick sends a copy of the centre's state to another.</summary>
    internal double External { get; }

    /// <summary>Of each player in each tick.</summary>
    internal int Interactions { get; }

    internal int PlayersPerServer { get; }

    internal double RentSeconds { get; }

    /// <summary>The share that is rented beyond what is expected.</summary>
    internal double Margin { get; }

    internal Observations Over { get; }

    internal Observations Under { get; }

    internal Observations ResponseTime { get; }

    internal Counter Replications { get; }

    /// <summary>
    /// A centre is busiest at its zone's hour. With no zones given, they are spread evenly over the day.
    /// </summary>
    internal double ExpectPlayers(int centre, double time)
    {
        var peak = zones.Length > 0 ? zones[centre] / 24 : (double)centre / meanPlayers.Length;
        var phase = (time / SecondsInADay % 1) - peak;
        return meanPlayers[centre] * (1 + (swing * PortableMath.Cos(Math.Tau * phase)));
    }
}

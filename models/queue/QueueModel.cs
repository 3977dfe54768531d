namespace Holdfast.Queue;

/// <summary>An M/M/c queue, served in order of arrival. The unit of time is the mean service time.</summary>
public sealed class QueueModel : EntityModel
{
    public QueueModel(MapReader keys)
    {
        var servers = keys["servers"].Means("The number of servers.").Integer(fallback: 2, min: 1, max: 10_000);
        var rate = keys["arrival-rate"].Means("Arrivals per unit of time.").Number(fallback: 0.75 * servers, min: 1e-9);
        if (rate >= servers)
        {
            keys["arrival-rate"].Error("The queue would grow for ever.", $"Give an arrival-rate below {servers}.");
        }

        var erlangB = Enumerable.Range(1, servers).Aggregate(1.0, (lost, n) => rate * lost / (n + rate * lost));
        var erlangC = erlangB / (1 - rate / servers * (1 - erlangB));
        DeclareMetric("wait-in-theory", erlangC / (servers - rate));
        var wait = DeclareHistogram("wait");
        AddEntities(1, _ => new Desk(servers, 1 / rate, wait));
        IsEndless = true;
    }
}

internal readonly record struct Arrival;

internal readonly struct Desk(int servers, double meanGap, Observations wait) : IHandler<Arrival>
{
    private readonly double[] freeAt = new double[servers];

    public void Start(Context context) => context.Schedule(context.Random.NextExponential(meanGap), new Arrival());

    public void Handle(Arrival arrival, Context context)
    {
        var server = Array.IndexOf(freeAt, freeAt.Min());
        var servedAt = Math.Max(context.Now, freeAt[server]);
        freeAt[server] = servedAt + context.Random.NextExponential();
        context.Observe(wait, servedAt - context.Now);
        context.Schedule(context.Random.NextExponential(meanGap), arrival);
    }
}

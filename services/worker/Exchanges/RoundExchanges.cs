namespace Holdfast.Worker.Exchanges;

/// <summary>This process's exchanges in one round: one for all its workers, or among replicas one for each.</summary>
internal sealed class RoundExchanges(WorkerPool pool, IWorkerLinks links) : IDisposable
{
    /// <summary>In place of a worker's name, for an exchange that all use.</summary>
    private const string Shared = "";

    private Dictionary<string, IExchange> open = [];

    /// <summary>Closes those of the round before, whose buffers the new ones take over.</summary>
    public void Open(RoundOpened round, IEnumerable<string> workers)
    {
        var before = open;
        Dispose();
        open = [];
        foreach (var worker in workers)
        {
            For(round, worker, before.GetValueOrDefault(UserOf(round, worker)));
        }
    }

    public IExchange For(RoundOpened round, string worker, IExchange? before = null)
    {
        var user = UserOf(round, worker);
        Action wake = user == Shared ? pool.WakeAll : () => pool.Wake(worker);
        return open.GetValueOrDefault(user) ?? (open[user] = links.OpenExchange(round, worker, before, wake));
    }

    /// <inheritdoc cref="IExchange.Follow"/>
    public void Follow(RoundOpened repeat) => open.Values.ToList().ForEach(exchange => exchange.Follow(repeat));

    public void Dispose() => open.Values.ToList().ForEach(exchange => exchange.Dispose());

    private static string UserOf(RoundOpened round, string worker) =>
        round.Replication == ReplicationMode.None ? Shared : worker;
}

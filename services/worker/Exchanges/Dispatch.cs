using Holdfast.Hosting;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// Sends a round's parcels to every copy of their destination, and keeps them to be sent again. No shard can be two
/// exchanges ahead of another, so the last two are enough, unless a backup may have to replay them all.
/// </summary>
/// <param name="keep">Takes a parcel that is for this process itself.</param>
internal sealed class Dispatch(string worker, RoundOpened opened, IParcelPost post, Action<Parcel> keep)
{
    /// <summary>Stands for the hub where a shard's number would.</summary>
    public const int Hub = -1;

    private readonly Dictionary<long, List<(int Destination, ReadOnlyMemory<byte> Bytes)>> sent = [];
    private RoundOpened round = opened;

    public Parcel Blank { get; } = new(ParcelKind.Batch, worker, opened.Stamp);

    public int Shards => round.Orders.Count;

    public bool IsHub => round.Orders[0].Worker == worker;

    public bool HasBackup(int shard) => round.Orders[shard].Backup is not null;

    public void Send(Parcel parcel)
    {
        var workers = WorkersOf(parcel.Destination);
        if (round.AllowsBackups || workers[0] != worker)
        {
            var bytes = parcel.Write();
            Remember(parcel, bytes);
            Array.ForEach(Array.FindAll(workers, other => other != worker), other => post.Send(other, bytes));
        }

        if (workers.Contains(worker))
        {
            keep(parcel);
        }
    }

    /// <summary>Asks a shard's copies, or the hub, for what they sent to a destination in an exchange.</summary>
    public void Ask(int source, long exchange, int destination)
    {
        var request = Blank with { Kind = ParcelKind.Resend, Exchange = exchange, Destination = destination };
        foreach (var other in WorkersOf(source).Where(other => other != worker))
        {
            post.Send(other, request.Write());
        }
    }

    public void Resend(Parcel request, bool isAbandoned)
    {
        SendAgain(sent.GetValueOrDefault(request.Exchange) ?? [], request.Destination, request.Sender);
        if (isAbandoned)
        {
            post.Send(request.Sender, (Blank with { Kind = ParcelKind.Abandon }).Write());
        }
    }

    /// <summary>Sends each new backup all that its shard has been sent.</summary>
    /// <returns>The shards that have a new backup.</returns>
    public List<int> Follow(RoundOpened repeat)
    {
        var added = Enumerable.Range(0, Shards)
            .Where(shard => !HasBackup(shard) && repeat.Orders[shard].Backup is not null)
            .ToList();
        round = added.Count > 0 ? repeat : round;
        added.ForEach(shard => SendAgain(sent.Values.SelectMany(each => each), shard, repeat.Orders[shard].Backup!));
        return added;
    }

    public void TellAll(ParcelKind kind)
    {
        foreach (var other in Enumerable.Range(0, Shards).SelectMany(WorkersOf).Distinct().Except([worker]))
        {
            post.Send(other, (Blank with { Kind = kind }).Write());
        }
    }

    private string[] WorkersOf(int shard) => shard == Hub
        ? [round.Orders[0].Worker]
        : round.Orders[shard] is { Backup: { } backup } order ? [order.Worker, backup] : [round.Orders[shard].Worker];

    private void Remember(Parcel parcel, ReadOnlyMemory<byte> bytes)
    {
        if (!sent.TryGetValue(parcel.Exchange, out var ofExchange))
        {
            sent[parcel.Exchange] = ofExchange = [];
            _ = round.AllowsBackups || sent.Remove(parcel.Exchange - 2);
        }

        ofExchange.Add((parcel.Destination, bytes));
    }

    private void SendAgain(IEnumerable<(int Destination, ReadOnlyMemory<byte> Bytes)> parcels, int shard, string to)
    {
        foreach (var parcel in parcels.Where(parcel => parcel.Destination == shard))
        {
            post.Send(to, parcel.Bytes);
        }
    }
}

namespace Holdfast.Sdk.Processes;

/// <summary>
/// What stores and tanks have in common: some wait to take from them, and others wait for room to put more in. Each
/// queue is served by priority, and then in order of arrival. Nobody overtakes.
/// </summary>
public abstract class Stock : Facility
{
    private readonly StockStatistics? statistics;
    private readonly ClaimQueue takers;
    private readonly ClaimQueue putters;
    private (double Queue, double Level) reported;

    private protected Stock(string name, StockStatistics? statistics)
        : base(statistics?.Name ?? name)
    {
        this.statistics = statistics;
        takers = new ClaimQueue(Claims);
        putters = new ClaimQueue(Claims);
    }

    /// <summary>How many wait to take from it.</summary>
    public int Waiting => takers.Count;

    private protected bool HasPutters => putters.Count > 0;

    internal abstract double Content { get; }

    internal sealed override void Settle(Context context)
    {
        while (TryServeTaker(context) || TryServePutter(context))
        {
        }

        Report(statistics?.Queue, takers.Count, ref reported.Queue, context);
        Report(statistics?.Level, Content, ref reported.Level, context);
    }

    internal override void SaveOrLoad(StateArchive archive)
    {
        base.SaveOrLoad(archive);
        takers.SaveOrLoad(archive);
        putters.SaveOrLoad(archive);
        archive.Keep(ref reported);
    }

    private protected sealed override ClaimQueue QueueOf(in Claim claim) =>
        claim.State == ClaimState.Putting ? putters : takers;

    /// <summary>If there is enough, takes it out and tells the claim's owner.</summary>
    private protected abstract bool TryGive(in Claim claim, Context context);

    /// <summary>If there is room, puts in what the claim brings.</summary>
    private protected abstract bool TryAccept(int slot);

    private bool TryServeTaker(Context context)
    {
        if (takers.Count == 0)
        {
            return false;
        }

        var slot = takers.First;
        if (!TryGive(Claims[slot], context))
        {
            return false;
        }

        if (statistics is not null)
        {
            context.Observe(statistics.Wait, context.Now - Claims[slot].Since);
        }

        Withdraw(slot, context);
        return true;
    }

    private bool TryServePutter(Context context)
    {
        if (putters.Count == 0 || !TryAccept(putters.First))
        {
            return false;
        }

        var wait = Claims[putters.First].Wait;
        Withdraw(putters.First, context);
        Processes!.Waits.Complete(wait, default);
        return true;
    }
}

namespace Holdfast.Sdk.Processes;

/// <summary>An amount that is drawn off and filled up, such as fuel, or spares that are all alike.</summary>
public sealed class Tank : Stock
{
    /// <summary>Rounding must not keep three tenths from being taken a tenth at a time.</summary>
    private const double Tolerance = 1e-12;

    private double level;

    /// <summary>Creates a tank with a starting level. With no statistics, it reports nothing.</summary>
    public Tank(double level = 0, double capacity = double.PositiveInfinity, StockStatistics? statistics = null)
        : base("a tank", statistics)
    {
        Capacity = Wait.Checked(capacity, "capacity");
        this.level = Checked(level);
    }

    /// <summary>The most that it holds.</summary>
    public double Capacity { get; }

    /// <summary>What it holds now.</summary>
    public double Level => level;

    internal override double Content => level;

    /// <summary>In a process, waits until the whole amount is there, and takes it.</summary>
    public Wait Take(double amount, int priority = 0) => new(WaitKind.Take, Id, Checked(amount), priority);

    /// <summary>In a process, waits until there is room for the whole amount, and puts it in.</summary>
    public Wait Put(double amount) => new(WaitKind.Put, Id, Checked(amount));

    /// <summary>Asks for an amount. Once it is taken, a <see cref="ResourceEvent"/> comes with the given tag.</summary>
    public void Request(Context context, double amount, int tag = 0, int priority = 0) =>
        Submit(Take(amount, priority), tag, context);

    /// <summary>Puts an amount in, if there is room for all of it now, and nobody is waiting for room.</summary>
    public bool TryPut(Context context, double amount)
    {
        var fits = !HasPutters && TryAdd(Checked(amount));
        Settle(context);
        return fits;
    }

    internal override void SaveOrLoad(StateArchive archive)
    {
        base.SaveOrLoad(archive);
        archive.Keep(ref level);
    }

    private protected override bool TryGive(in Claim claim, Context context)
    {
        if (!TryAdd(-claim.Amount))
        {
            return false;
        }

        if (claim.IsOfProcess)
        {
            Processes!.Waits.Complete(claim.Wait, default);
        }
        else
        {
            context.Schedule(0, new ResourceEvent(RequestOutcome.Granted, claim.Owner, default));
        }

        return true;
    }

    private protected override bool TryAccept(int slot) => TryAdd(Claims[slot].Amount);

    private bool TryAdd(double amount)
    {
        var slack = Tolerance * Math.Max(level, Math.Abs(amount));
        var fits = level + amount >= -slack && level + amount <= Capacity + slack;
        level = fits ? Math.Clamp(level + amount, 0, Capacity) : level;
        return fits;
    }

    private double Checked(double amount) => amount >= 0 && amount <= Capacity && double.IsFinite(amount)
        ? amount
        : throw new ArgumentException($"An amount of '{Name}' must be from 0 to its capacity, not {amount}.");
}

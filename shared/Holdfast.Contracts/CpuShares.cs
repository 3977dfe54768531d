using System.Globalization;

namespace Holdfast.Contracts;

public enum CpuPolicy
{
    None,
    Fixed,
    Naive,
    Arma,
}

/// <summary>The scenario's <c>cpu</c>. Shares and budgets are in per cent of one core.</summary>
/// <param name="Total">The budget of all workers whose hosts have none of their own.</param>
public sealed record CpuSettings(CpuPolicy Policy = CpuPolicy.None, double Total = 100, double IntervalSeconds = 0.5)
{
    /// <summary>Enough to answer the others in time.</summary>
    public const double LeastShare = 5;

    /// <summary>A worker is one thread.</summary>
    public const double GreatestShare = 100;

    public IReadOnlyDictionary<string, double> Hosts { get; init; } = new Dictionary<string, double>();

    public double ShareAlike(int workers) => Math.Clamp(Total / workers, LeastShare, GreatestShare);

    /// <summary>How many workers the budgets can give the least share.</summary>
    public int CountAffordable() =>
        Policy == CpuPolicy.None ? int.MaxValue : Hosts.Values.Append(Total).Sum(budget => (int)(budget / LeastShare));

    /// <returns>Null if the budgets are enough.</returns>
    public string? DescribeShortage(int workers) => workers <= CountAffordable() ? null : string.Create(
        CultureInfo.InvariantCulture,
        $"A cpu.total of {Total} cannot give {workers} workers the least share, {LeastShare} each.");
}

/// <summary>What a copy made of its share in one round.</summary>
/// <param name="Share">100 if it had no cap.</param>
/// <param name="Seconds">Since its last measure, or since the round began.</param>
/// <param name="UsedSeconds">CPU time in those: its thread's, or its process's if that has one worker.</param>
/// <param name="ModelSeconds">The part of that which went on events and steps, whether or not they were undone.</param>
/// <param name="CleanSeconds">The part of that which was neither undone nor a repeat.</param>
/// <param name="Advance">The simulated time that the clean part covered. 0 if there was none.</param>
public sealed record CpuMeasure(
    string Host,
    double Share,
    double Seconds,
    double UsedSeconds,
    double ModelSeconds,
    double CleanSeconds,
    double Advance)
{
    /// <summary>Overhead is never believed to take more of a share, so that a burst of it is no disaster.</summary>
    private const double MostOverhead = 0.75;

    /// <summary>Why the share is not applied as the operator asked.</summary>
    public string? Warning { get; init; }

    /// <summary>Simulated time for each second, had it never waited for others. Null if that cannot be told.</summary>
    public double? FindSpeed()
    {
        var overhead = Math.Clamp((UsedSeconds - ModelSeconds) / Seconds, 0, MostOverhead * Share / 100);
        var speed = Advance / CleanSeconds * ((Share / 100) - overhead);
        return speed > 0 && double.IsFinite(speed) ? speed : null;
    }

    /// <summary>The two as one stretch of time.</summary>
    public CpuMeasure Join(CpuMeasure later) => new(
        later.Host,
        ((Share * Seconds) + (later.Share * later.Seconds)) / (Seconds + later.Seconds),
        Seconds + later.Seconds,
        UsedSeconds + later.UsedSeconds,
        ModelSeconds + later.ModelSeconds,
        CleanSeconds + later.CleanSeconds,
        Advance + later.Advance);
}

/// <summary>The resource-manager's answer to every round, so that its silence can be noticed.</summary>
/// <param name="Shares">By worker.</param>
public sealed record SharesAdvised(AdviceBasis Basis, IReadOnlyDictionary<string, double> Shares);

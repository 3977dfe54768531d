namespace Holdfast.Worker.Shares;

/// <summary>
/// Says how long to rest so as to keep to a share. CPU time is earned as time passes, so a rest that overshoots is
/// made up for, as is a short wait for other shards.
/// </summary>
/// <param name="mostOwedSeconds">Of rest. Whatever is owed beyond that is forgiven.</param>
internal sealed class DutyCycle(double mostOwedSeconds = double.PositiveInfinity)
{
    /// <summary>What is earned in a usual control interval can be saved up, since no forecast is finer.</summary>
    private const double BurstSeconds = 0.5;

    private (double Wall, double Cpu)? last;
    private double credit;

    public void Reset()
    {
        last = null;
        credit = 0;
    }

    /// <param name="share">In per cent of a core.</param>
    public double FindRestSeconds(double share, double wallSeconds, double cpuSeconds)
    {
        var rate = share / 100;
        var before = last ?? (wallSeconds, cpuSeconds);
        credit += (rate * (wallSeconds - before.Wall)) - (cpuSeconds - before.Cpu);
        credit = Math.Clamp(credit, -rate * mostOwedSeconds, rate * BurstSeconds);
        last = (wallSeconds, cpuSeconds);
        return Math.Max(0, -credit / rate);
    }
}

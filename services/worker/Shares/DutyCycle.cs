namespace Holdfast.Worker.Shares;

/// <summary>
/// Says how long to sleep so as to keep to a CPU share. CPU time is earned as time passes, so a sleep that overshoots
/// is made up for, as is a short wait for other shards.
/// </summary>
/// <param name="mostOwedSeconds">The most sleep that can be owed. Any more is dropped.</param>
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
    public double FindSleepSeconds(double share, double wallSeconds, double cpuSeconds)
    {
        var rate = share / 100;
        var before = last ?? (wallSeconds, cpuSeconds);
        credit += (rate * (wallSeconds - before.Wall)) - (cpuSeconds - before.Cpu);
        credit = Math.Clamp(credit, -rate * mostOwedSeconds, rate * BurstSeconds);
        last = (wallSeconds, cpuSeconds);
        return Math.Max(0, -credit / rate);
    }
}

namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// How far beyond the safe time a shard may run. It widens while little is undone and narrows when much is, so that a
/// shard whose peer has stalled does not start an avalanche of rollbacks.
/// </summary>
internal sealed class Horizon
{
    private const int EventsBetweenChanges = 2048;
    private const int StepsBetweenChanges = 32;
    private const double LittleWaste = 0.02;
    private const double MuchWaste = 0.05;

    private int steps;
    private long runAtLastChange;
    private long undone;
    private double furthest;
    private double nearestRefused = double.PositiveInfinity;

    /// <summary>In simulated time.</summary>
    public double Width { get; private set; }

    /// <summary>How many events the shard has run, undone or not.</summary>
    public long Run { get; private set; }

    /// <param name="lead">How far beyond the safe time the next event lies.</param>
    public bool Admits(double lead)
    {
        var admits = lead <= Width;
        furthest = admits ? Math.Max(furthest, lead) : furthest;
        nearestRefused = admits ? nearestRefused : Math.Min(nearestRefused, lead);
        return admits;
    }

    public void CountRun(long count) => Run += count;

    public void CountUndone(int count) => undone += count;

    public void CountStep()
    {
        var events = Run - runAtLastChange;
        if (++steps < StepsBetweenChanges && events < EventsBetweenChanges)
        {
            return;
        }

        if (undone > MuchWaste * events)
        {
            Width = 0.7 * Math.Min(Width, furthest);
        }
        else if (undone <= LittleWaste * events && double.IsFinite(nearestRefused))
        {
            Width = Math.Max(1.3 * Width, nearestRefused);
        }

        steps = 0;
        runAtLastChange = Run;
        undone = 0;
        furthest = 0;
        nearestRefused = double.PositiveInfinity;
    }
}

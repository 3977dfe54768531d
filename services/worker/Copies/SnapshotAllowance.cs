namespace Holdfast.Worker.Copies;

/// <summary>
/// Bounds the time that goes into snapshots which no backup has asked for. A small state is kept in every round, and a
/// large one only now and then.
/// </summary>
internal sealed class SnapshotAllowance
{
    private const double ShareOfRun = 0.01;

    /// <summary>Enough for the first, whose code has yet to be compiled.</summary>
    private const double MostSeconds = 0.05;

    private double seconds = MostSeconds;

    public bool IsLeft => seconds > 0;

    public void Earn(double roundSeconds) => seconds = Math.Min(MostSeconds, seconds + (ShareOfRun * roundSeconds));

    public void Spend(double snapshotSeconds) => seconds -= snapshotSeconds;
}

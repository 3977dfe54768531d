namespace Holdfast.Simulator.Bus;

/// <summary>The chances that a message or a parcel is lost, comes twice, or is overtaken by later ones.</summary>
internal sealed record Weather(double Loss, double Repeats, double HoldUps, double LongestHoldUpSeconds)
{
    public static Weather Fair { get; } = new(0, 0, 0, 1);
}

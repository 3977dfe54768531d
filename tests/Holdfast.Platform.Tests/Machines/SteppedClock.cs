namespace Holdfast.Platform.Tests.Machines;

/// <summary>Moves only when it is told to.</summary>
internal sealed class SteppedClock : TimeProvider
{
    public TimeSpan Now { get; set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Now.Ticks;
}

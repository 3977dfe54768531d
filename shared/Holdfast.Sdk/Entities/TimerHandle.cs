using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// Identifies a scheduled event, so that it can be cancelled. It can be kept in an entity's fields. The default value
/// identifies no event.
/// </summary>
public readonly record struct TimerHandle
{
    internal TimerHandle(EventRecord record) => Record = record;

    /// <summary>When the event is due.</summary>
    public double Time => Record.Time;

    internal EventRecord Record { get; }

    internal bool IsSet => Record.Type != 0;

    /// <summary>Whether it is due at the very instant that is being handled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsDue(Context context) => IsSet && Time == context.Now && Record.Microstep == context.Microstep;
}

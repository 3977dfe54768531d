using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>A time and a microstep. Every event comes at a later instant than its cause.</summary>
/// <remarks>It has no padding, so its bytes can be sent and saved.</remarks>
internal readonly record struct Instant(double Time, long Microstep) : IComparable<Instant>
{
    public static Instant Never => new(double.PositiveInfinity, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(Instant left, Instant right) =>
        left.Time < right.Time || (left.Time == right.Time && left.Microstep < right.Microstep);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(Instant left, Instant right) => right < left;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <=(Instant left, Instant right) => !(right < left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >=(Instant left, Instant right) => !(left < right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Instant Min(Instant left, Instant right) => right < left ? right : left;

    /// <summary>The first instant at which anything that happens now can reach another entity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Instant After(double lookahead) =>
        Time + lookahead > Time ? new(Time + lookahead, 0) : new(Time, Microstep + 1);

    public int CompareTo(Instant other) => this < other ? -1 : other < this ? 1 : 0;
}

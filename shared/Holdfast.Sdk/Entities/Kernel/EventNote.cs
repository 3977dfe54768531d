namespace Holdfast.Sdk;

/// <summary>Something that an event did outside its entity, which counts only once the event is committed.</summary>
/// <param name="Statistic">The statistic's index, or <see cref="Stop"/>.</param>
/// <param name="Value">A counter's amount, or the bits of a double.</param>
internal readonly record struct EventNote(double Time, int Microstep, int Statistic, long Value)
{
    public const int Stop = -1;
}

using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>In the order of the output columns. The first two are the kinds of <see cref="ContactKind"/>.</summary>
internal enum Route
{
    Direct,
    Indirect,
    Airborne,
}

/// <summary>An adequate exposure, sent to its recipient.</summary>
internal readonly record struct Exposure(int ArrivalDay, Route Route);

/// <summary>A contact, adequate or not, broadcast so that the world can count it and trace it.</summary>
internal readonly record struct Contact(int Recipient, int ArrivalDay, ContactKind Kind, bool IsAdequate);

/// <summary>
/// One source's airborne exposures of one type that arrive on one later day, broadcast to be counted.
/// </summary>
internal readonly record struct DelayedAirborne(int ArrivalDay, int Type, int Units, int Adequate, long Animals);

using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>
/// The first three are in the order of the output columns, and the first two are the kinds of <see
/// cref="ContactKind"/>.
/// </summary>
internal enum Route
{
    Direct,
    Indirect,
    Airborne,
    Local,
    Movement,

    /// <summary>From outside the population.</summary>
    Index,
}

internal static class Routes
{
    /// <summary>Those by which one farm infects another.</summary>
    public const int Count = (int)Route.Index;

    public static readonly string[] Names = ["direct", "indirect", "airborne", "local", "movement", "index"];

    /// <summary>The one of ADSM's three routes that it counts under.</summary>
    public static Route InAdsm(this Route route) => route switch
    {
        Route.Local => Route.Airborne,
        Route.Movement => Route.Direct,
        _ => route,
    };
}

/// <summary>An infection that has started a course of the disease. It is broadcast by the farm that has it.</summary>
/// <param name="Source">The unit that it came from, or <see cref="NoSource"/>.</param>
internal readonly record struct Infection(Course Course, int Source, Route Route)
{
    public const int NoSource = -1;
}

/// <summary>An adequate exposure, sent to its recipient.</summary>
internal readonly record struct Exposure(int ArrivalDay, Route Route);

/// <summary>A contact, adequate or not, broadcast so that the world can count it and trace it.</summary>
internal readonly record struct Contact(int Recipient, int ArrivalDay, ContactKind Kind, bool IsAdequate);

/// <summary>
/// One source's airborne exposures of one type that arrive on one later day, broadcast to be counted.
/// </summary>
internal readonly record struct DelayedAirborne(int ArrivalDay, int Type, int Units, int Adequate, long Animals);

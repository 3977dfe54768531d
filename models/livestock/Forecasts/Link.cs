using System.Runtime.CompilerServices;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Forecasts;

/// <summary>How strongly one source reaches one farm, by each route, apart from all that changes by the day.</summary>
internal struct Link
{
    public int Unit;

    /// <summary>The share of the source's contacts with that type that go to this farm.</summary>
    public float Direct;
    public float Indirect;

    /// <summary>A day's hazard, at a prevalence of 1.</summary>
    public float Airborne;
    public float Local;

    /// <summary>Whether a recorded movement goes there on any known day.</summary>
    public bool HasMovement;

    /// <summary>Whether its hazard is large enough to matter in a sum over all the source's links.</summary>
    public bool IsStrong;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double WeightOf(Route route) => route switch
    {
        Route.Direct => Direct,
        Route.Indirect => Indirect,
        Route.Airborne => Airborne,
        Route.Local => Local,
        _ => HasMovement ? 1 : 0,
    };

    public void Add(Route route, double weight)
    {
        Direct += route == Route.Direct ? (float)weight : 0;
        Indirect += route == Route.Indirect ? (float)weight : 0;
        Airborne += route == Route.Airborne ? (float)weight : 0;
        Local += route == Route.Local ? (float)weight : 0;
        HasMovement |= route == Route.Movement;
    }
}

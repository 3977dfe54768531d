namespace Holdfast.Livestock.Parameters;

/// <summary>In the order of the output columns and of NAADSM's state numbers.</summary>
internal enum UnitState : byte
{
    Susceptible,
    Latent,
    Subclinical,
    Clinical,
    NaturallyImmune,
    VaccineImmune,
    Destroyed,
}

/// <summary>A farm as the population file gives it.</summary>
/// <param name="Id">The user's label, or the unit's place in the file counted from 1 if it has none.</param>
/// <param name="Type">A position in <see cref="LivestockParameters.Types"/>.</param>
/// <param name="DaysIn">Days already spent in the initial state, or 0 if not given.</param>
/// <param name="DaysLeft">Days left in the initial state, or 0 if not given.</param>
internal readonly record struct Unit(
    string Id,
    int Type,
    int Size,
    double Latitude,
    double Longitude,
    UnitState State,
    int DaysIn,
    int DaysLeft)
{
    public bool IsInfected => State is >= UnitState.Latent and <= UnitState.Clinical;
}

/// <param name="Values">One for each unit. It is empty if the file gives none.</param>
internal sealed record UnitAttribute(string Name, IReadOnlyList<string> Values);

/// <summary>The farms, at least one. A unit's index is its position here, and is its entity id.</summary>
internal sealed record Population(Unit[] Units)
{
    /// <summary>One letter for each <see cref="UnitState"/>.</summary>
    public const string StateLetters = "SLBCNVD";

    /// <summary>The file's other columns.</summary>
    public IReadOnlyList<UnitAttribute> Attributes { get; init; } = [];

    public bool HasInfected => Array.Exists(Units, unit => unit.IsInfected);
}

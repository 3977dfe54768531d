namespace Holdfast.Livestock.Draws;

/// <summary>Each purpose has its own streams, so that changing one mechanism leaves the others' draws alone.</summary>
internal enum Purpose
{
    InitialState,
    Infection,
    Vaccine,
    Contacts,
    Airborne,
    ClinicalSigns,
    Cascade,
    DestructionOrder,
    IndexCase,
    LocalSpread,
    Movements,
    VaccineEfficacy,
    Past,
}

/// <summary>An iteration's source of chance. A stream depends only on its purpose, day and unit.</summary>
/// <param name="fixedUniform">The value of every uniform draw, or null for real draws.</param>
internal readonly struct Dice(RandomKey key, double? fixedUniform)
{
    // Ties are still broken by random bits when draws are fixed, but then the seed has no say in them.
    private readonly RandomKey key = fixedUniform is null ? key : RandomKey.Of(0, 0);

    /// <summary>Takes the place of the iteration's own key on the days before <see cref="FirstOwnDay"/>.</summary>
    public RandomKey SharedKey { get; init; }

    public int FirstOwnDay { get; init; }

    public bool IsFixed => fixedUniform is not null;

    /// <param name="unit">May be left out by the world, whose order of work is the same for every cut.</param>
    public Chance For(Purpose purpose, int day, int unit = 0)
    {
        var part = ((long)purpose << 56) | ((long)day << 32) | (uint)unit;
        return new((day < FirstOwnDay ? SharedKey : key).With(part).Stream(), fixedUniform ?? double.NaN);
    }
}

namespace Holdfast.Livestock.Input.Populations;

/// <summary>What a population file says about a unit.</summary>
internal enum UnitField
{
    Id,
    Type,
    Size,
    Latitude,
    Longitude,
    State,
    DaysIn,
    DaysLeft,
}

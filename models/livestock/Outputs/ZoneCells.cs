namespace Holdfast.Livestock.Outputs;

/// <summary>The variables of one zone.</summary>
internal sealed class ZoneCells
{
    /// <param name="name">Null for the background, which has no shape.</param>
    public ZoneCells(Layout layout, string? name)
    {
        var zone = Layout.Joined(name ?? "Background");
        Units = layout.CountByType($"unitsInZone{zone}");
        UnitDays = layout.CountByType($"unitDaysInZone{zone}");
        AnimalDays = layout.CountByType($"animalDaysInZone{zone}");
        if (name is not null)
        {
            Shape = (
                layout.Measure($"zoneArea{zone}"),
                layout.Measure($"zonePerimeter{zone}"),
                layout.Count($"numSeparateAreas{zone}"));
        }
    }

    public TypeCells Units { get; }

    public TypeCells UnitDays { get; }

    public TypeCells AnimalDays { get; }

    public (int Area, int Perimeter, int SeparateAreas)? Shape { get; }
}

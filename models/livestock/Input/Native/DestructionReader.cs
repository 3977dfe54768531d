using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Native;

/// <summary>Reads the destruction programme.</summary>
internal static class DestructionReader
{
    public static DestructionProgramme Read(MapReader map, List<ProductionType> types, NameList names)
    {
        var capacity = map["capacity"];
        if (!capacity.IsGiven && types.Exists(IsEverDestroyed))
        {
            capacity.Warn(
                "Units are marked for destruction, but with no capacity none is destroyed.",
                "Give the destruction programme a capacity.");
        }

        return new DestructionProgramme
        {
            DelayDays = map["delay"].Days(0),
            Capacity = capacity.Chart(Limits.MostUnitsPerDay, 0),
            Criteria = Order(map["priority"], Keywords.DestructionCriteria).ConvertAll(at => (DestructionCriterion)at),
            ReasonOrder =
                Order(map["reason-order"], Keywords.DestructionReasons).ConvertAll(at => (DestructionReason)at),
            TypeOrder = Completed(names.Listed(map["type-order"]), names.Count),
        };
    }

    private static bool IsEverDestroyed(ProductionType type) =>
        type.DestroyOnDetection
        || type.IsDestructionRingTarget
        || type.Tracing.WhenIdentified.Any(response => response.Destroy);

    private static List<int> Order(SettingReader setting, string[] words) =>
        Completed(setting.Choices(words), words.Length);

    /// <summary>What is not listed follows, in its usual order.</summary>
    private static List<int> Completed(List<int> listed, int count) => [.. listed.Union(Enumerable.Range(0, count))];
}

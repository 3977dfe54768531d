namespace Holdfast.Scenarios;

/// <summary>Reads <c>partition.map</c>: a list of parts, each a list of ids, ranges of ids, or names.</summary>
internal static class PartitionMap
{
    private const int NoPart = -1;

    /// <returns>Each entity's part, or null if an error was reported.</returns>
    public static int[]? Read(SettingReader map, Model model)
    {
        var parts = map.Items();
        var partOfEntity = new int[model.EntityCount];
        var isSound = true;
        var choice = new EntityChoice(model);
        Array.Fill(partOfEntity, NoPart);
        foreach (var (part, items) in parts.Index())
        {
            foreach (var item in items.Items())
            {
                isSound &= Assign(item, choice.Select(item), part, partOfEntity);
            }
        }

        if (isSound && Array.IndexOf(partOfEntity, NoPart) is >= 0 and var left)
        {
            var called = model.NameOf(left) is { } name ? $", {name}," : "";
            map.Error($"Entity {left}{called} is in no part.", "Put each entity in one.");
            return null;
        }

        if (parts.Count > Partition.MostParts)
        {
            map.Error($"There are {parts.Count:N0} parts.", $"Give at most {Partition.MostParts:N0}.");
            return null;
        }

        return isSound ? partOfEntity : null;
    }

    private static bool Assign(SettingReader item, List<int> entities, int part, int[] partOfEntity)
    {
        foreach (var entity in entities)
        {
            if (partOfEntity[entity] != NoPart && partOfEntity[entity] != part)
            {
                item.Error($"Entity {entity} is already in part {partOfEntity[entity] + 1}.", "Put it in only one.");
                return false;
            }

            partOfEntity[entity] = part;
        }

        return entities.Count > 0;
    }
}

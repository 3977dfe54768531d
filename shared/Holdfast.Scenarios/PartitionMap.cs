using System.Globalization;
using System.IO.Enumeration;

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
        var names = new Lazy<string?[]>(() => [.. Enumerable.Range(0, model.EntityCount).Select(model.NameOf)]);
        Array.Fill(partOfEntity, NoPart);
        foreach (var (part, items) in parts.Index())
        {
            foreach (var item in items.Items())
            {
                isSound &= Assign(item, Select(item.Text(), model.EntityCount, names), part, partOfEntity);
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
        if (entities.Count == 0)
        {
            var cure = $"Give an id from 0 to {partOfEntity.Length - 1}, a range like 0-9, or a name like pump-*.";
            item.Error($"'{item.Text()}' matches no entity.", cure);
            return false;
        }

        foreach (var entity in entities)
        {
            if (partOfEntity[entity] != NoPart && partOfEntity[entity] != part)
            {
                item.Error($"Entity {entity} is already in part {partOfEntity[entity] + 1}.", "Put it in only one.");
                return false;
            }

            partOfEntity[entity] = part;
        }

        return true;
    }

    private static List<int> Select(string written, int entities, Lazy<string?[]> names)
    {
        var ends = written.Split('-', 2);
        if (int.TryParse(ends[0], NumberStyles.None, CultureInfo.InvariantCulture, out var first)
            && int.TryParse(ends[^1], NumberStyles.None, CultureInfo.InvariantCulture, out var last))
        {
            return first <= last && last < entities ? [.. Enumerable.Range(first, last - first + 1)] : [];
        }

        bool Matches(string? name) => name is not null && FileSystemName.MatchesSimpleExpression(written, name, false);
        return [.. Enumerable.Range(0, entities).Where(entity => Matches(names.Value[entity]))];
    }
}

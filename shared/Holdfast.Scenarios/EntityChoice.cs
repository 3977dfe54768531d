using System.Globalization;
using System.IO.Enumeration;

namespace Holdfast.Scenarios;

/// <summary>Finds the entities that a scenario names by id, by a range of ids, or by name.</summary>
internal sealed class EntityChoice(Model model)
{
    private readonly Lazy<string?[]> names =
        new(() => [.. Enumerable.Range(0, model.EntityCount).Select(model.NameOf)]);

    /// <param name="setting">One choice, or a list of them.</param>
    public static HashSet<int> Read(SettingReader setting, Model model) =>
        [.. (setting.Setting is ValueSetting ? [setting] : setting.Items()).SelectMany(new EntityChoice(model).Select)];

    /// <returns>None if an error was reported.</returns>
    public List<int> Select(SettingReader item)
    {
        var entities = Match(item.Text());
        if (entities.Count == 0)
        {
            var cure = $"Give an id from 0 to {model.EntityCount - 1}, a range like 0-9, or a name like pump-*.";
            item.Error($"'{item.Text()}' matches no entity.", cure);
        }

        return entities;
    }

    private List<int> Match(string written)
    {
        var ends = written.Split('-', 2);
        if (int.TryParse(ends[0], NumberStyles.None, CultureInfo.InvariantCulture, out var first)
            && int.TryParse(ends[^1], NumberStyles.None, CultureInfo.InvariantCulture, out var last))
        {
            return first <= last && last < model.EntityCount ? [.. Enumerable.Range(first, last - first + 1)] : [];
        }

        bool Matches(string? name) => name is not null && FileSystemName.MatchesSimpleExpression(written, name, false);
        return [.. Enumerable.Range(0, model.EntityCount).Where(entity => Matches(names.Value[entity]))];
    }
}

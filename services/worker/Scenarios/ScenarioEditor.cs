namespace Holdfast.Worker.Scenarios;

/// <summary>Applies the user's changes to a scenario before it is read.</summary>
internal static class ScenarioEditor
{
    public static void Apply(MapSetting root, ScenarioChange change, Problems problems)
    {
        // With no folder in it, this place makes a path relative to where the user is.
        var place = new Place(change.Origin, change.Origin == "--set" ? change.Key : null);
        var keys = change.Key.Split('.');
        if (keys.Contains(""))
        {
            problems.Error(place, $"'{change.Key}' is not a key.", "Write it like outputs.states=true.");
            return;
        }

        Setting parent = root;
        for (var depth = 0; depth < keys.Length; depth++)
        {
            var key = keys[depth];
            var isLast = depth == keys.Length - 1;
            var value = isLast ? Parse(change.Value, place, problems) : null;
            if (parent is MapSetting map)
            {
                map[key] = isLast ? value : Unshared(map[key] ?? new MapSetting(place));
                parent = map[key] ?? map;
            }
            else if (parent is ListSetting list
                && int.TryParse(key, out var item)
                && item >= 1
                && item <= list.Items.Count)
            {
                var replacement = isLast ? value : Unshared(list.Items[item - 1]);
                list.Items.RemoveAt(item - 1);
                if (replacement is not null)
                {
                    list.Items.Insert(item - 1, replacement);
                    parent = replacement;
                }
            }
            else
            {
                Refuse(parent, string.Join('.', keys[..depth]), key, place, problems);
                return;
            }
        }
    }

    private static Setting? Parse(string text, Place place, Problems problems)
    {
        // Most values are plain words, and those need not wait for the YAML parser to load.
        var isPlain = text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '.');
        return isPlain && !YamlReader.MeansNull(text)
            ? new ValueSetting(place, text)
            : YamlReader.Parse(text, _ => place, problems);
    }

    /// <summary>A copy, since a YAML alias may share the original with a key that is not being changed.</summary>
    private static Setting Unshared(Setting setting)
    {
        if (setting is not MapSetting map)
        {
            return setting is ListSetting list ? list with { Items = [.. list.Items] } : setting;
        }

        var copy = new MapSetting(map.Place);
        foreach (var (key, value) in map.Entries)
        {
            copy[key] = value;
        }

        return copy;
    }

    private static void Refuse(Setting parent, string name, string key, Place place, Problems problems)
    {
        if (parent is ListSetting list)
        {
            problems.Error(place, $"{name} has no item '{key}'.", $"Give a number from 1 to {list.Items.Count}.");
        }
        else
        {
            problems.Error(place, $"{name} is a single value, with no key '{key}'.", $"Set {name} as a whole.");
        }
    }
}

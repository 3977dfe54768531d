namespace Holdfast.Scenarios;

/// <summary>Applies one of the user's changes to a scenario before it is read.</summary>
internal sealed class ScenarioEditor
{
    private const string Every = "*";

    private readonly MapSetting root;
    private readonly ScenarioChange change;
    private readonly ModelDefinition? model;
    private readonly Problems problems;
    private readonly Place place;
    private readonly string[] keys;
    private readonly List<string> changed = [];
    private Setting? value;

    private ScenarioEditor(MapSetting root, ScenarioChange change, ModelDefinition? model, Problems problems)
    {
        this.root = root;
        this.change = change;
        this.model = model;
        this.problems = problems;
        keys = change.Key.Trim().Split('.');

        // With no folder in it, this place makes a path relative to where the user is.
        place = new Place(change.Origin, change.Origin == "--set" ? change.Key.Trim() : null);
    }

    /// <returns>The dotted keys that it set or removed: several, if its own has a star.</returns>
    public static IReadOnlyList<string> Apply(
        MapSetting root,
        ScenarioChange change,
        IReadOnlyList<ModelDefinition> models,
        Problems problems) =>
        Apply(
            root,
            change,
            models.FirstOrDefault(each => each.Name == (root["model"] as ValueSetting)?.Text),
            problems);

    public static IReadOnlyList<string> Apply(
        MapSetting root,
        ScenarioChange change,
        ModelDefinition? model,
        Problems problems) => new ScenarioEditor(root, change, model, problems).Apply();

    /// <summary>A copy, since a YAML alias may share the original with a key that is not being changed.</summary>
    public static Setting Unshared(Setting setting)
    {
        if (setting is not MapSetting map)
        {
            return setting is ListSetting list ? list with { Items = [.. list.Items] } : setting;
        }

        var copy = new MapSetting(map.Place) { IsImplied = map.IsImplied };
        foreach (var (key, value) in map.Entries)
        {
            copy[key] = value;
        }

        return copy;
    }

    private List<string> Apply()
    {
        if (keys.Contains(""))
        {
            problems.Error(place, $"'{change.Key}' is not a key.", "Write it like outputs.states=true.");
            return [];
        }

        value = ChangedValue.Parse(keys[^1], change.Value, place, problems);
        ChangeUnder(root, []);
        if (changed.Count == 0 && value is not null && !problems.HasErrors)
        {
            problems.Error(place, $"The * in {change.Key} stands for nothing.", "Put it where a list or names are.");
        }

        return changed;
    }

    /// <param name="path">The keys that lead to the parent, with each star filled in.</param>
    private void ChangeUnder(Setting parent, string[] path)
    {
        var key = keys[path.Length];
        switch (parent)
        {
            case MapSetting map:
                foreach (var name in key == Every && map[Every] is null ? NamesIn(map, path) : [key])
                {
                    ChangeEntry(map, [.. path, name]);
                }

                break;
            case ListSetting list when key == Every:
                // From the end, so that a removal does not renumber the items still to come.
                for (var item = list.Items.Count; item >= 1; item--)
                {
                    ChangeItem(list, item, path);
                }

                break;
            case ListSetting list when int.TryParse(key, out var item) && item >= 1 && item <= list.Items.Count:
                ChangeItem(list, item, path);
                break;
            case ListSetting list:
                var cure = $"Give a number from 1 to {list.Items.Count}, or * for all.";
                problems.Error(place, $"{string.Join('.', path)} has no item '{key}'.", cure);
                break;
            default:
                var dotted = string.Join('.', path);
                problems.Error(place, $"{dotted} is a single value, with no key '{key}'.", $"Set {dotted} as a whole.");
                break;
        }
    }

    private List<string> NamesIn(MapSetting map, string[] path) =>
        path is ["parameters", .. var inner] && root["parameters"] is MapSetting parameters
            ? [.. map.Entries.Keys.Union(model?.ListKeys(parameters, inner) ?? [])]
            : [.. map.Entries.Keys];

    private void ChangeEntry(MapSetting map, string[] path)
    {
        var name = path[^1];
        if (value is null && map[name] is null)
        {
            WarnOfMissingKey(map, path);
        }
        else if (path.Length == keys.Length)
        {
            map[name] = value;
            changed.Add(string.Join('.', path));
        }
        else
        {
            var child = Unshared(map[name] ?? new MapSetting(place) { IsImplied = true });
            map[name] = child;
            ChangeUnder(child, path);

            // A star may have found nothing there.
            if (child is MapSetting { IsImplied: true, Entries.Count: 0 } && value is not null)
            {
                map[name] = null;
            }
        }
    }

    private void ChangeItem(ListSetting list, int item, string[] parentPath)
    {
        string[] path = [.. parentPath, $"{item}"];
        if (path.Length < keys.Length)
        {
            list.Items[item - 1] = Unshared(list.Items[item - 1]);
            ChangeUnder(list.Items[item - 1], path);
            return;
        }

        list.Items.RemoveAt(item - 1);
        list.Items.InsertRange(item - 1, value is null ? [] : [value]);
        changed.Add(string.Join('.', path));
    }

    /// <summary>A key that is misspelt here is never read, so no reader would report it.</summary>
    private void WarnOfMissingKey(MapSetting map, string[] path)
    {
        if (!keys.Contains(Every) && Spelling.Nearest(path[^1], map.Entries.Keys) is { } nearest)
        {
            problems.Warn(place, $"There is no {string.Join('.', path)} to remove.", $"Did you mean '{nearest}'?");
        }
    }
}

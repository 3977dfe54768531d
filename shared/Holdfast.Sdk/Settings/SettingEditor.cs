namespace Holdfast.Sdk;

/// <summary>Changes one key in a tree of settings, as <c>--set</c> does.</summary>
/// <param name="dottedKey">The items of a list count from 1, and a * stands for every item or name.</param>
/// <param name="place">Where the change was written.</param>
/// <param name="problems">Receives what is wrong with it.</param>
public sealed class SettingEditor(string dottedKey, Place place, Problems problems)
{
    private const string Every = "*";

    private readonly string[] keys = dottedKey.Trim().Split('.');
    private List<string> changed = [];
    private Setting? value;

    /// <summary>Gives the names that a star stands for besides those written, from the keys that lead to it.</summary>
    public Func<string[], IEnumerable<string>>? ListFurtherKeys { get; init; }

    /// <summary>A copy, since a YAML alias may share the original with a key that is not being changed.</summary>
    public static Setting Unshared(Setting setting)
    {
        if (setting is not MapSetting map)
        {
            return setting is ListSetting list ? list with { Items = [.. list.Items] } : setting;
        }

        var copy = new MapSetting(map.Place) { IsImplied = map.IsImplied, EmptyKeys = map.EmptyKeys };
        foreach (var (key, value) in map.Entries)
        {
            copy[key] = value;
        }

        return copy;
    }

    /// <summary>Sets the key to a value, or removes it if that is null.</summary>
    /// <returns>The dotted keys that it set or removed: several, if its own has a star.</returns>
    public IReadOnlyList<string> Apply(MapSetting root, Setting? newValue)
    {
        changed = [];
        value = newValue;
        if (keys.Contains(""))
        {
            problems.Error(place, $"'{dottedKey}' is not a key.", "Write it like outputs.states=true.");
            return [];
        }

        ChangeUnder(root, []);
        if (changed.Count == 0 && value is not null && !problems.HasErrors)
        {
            problems.Error(place, $"The * in {dottedKey} stands for nothing.", "Put it where a list or names are.");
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
        [.. map.Entries.Keys.Union(ListFurtherKeys?.Invoke(path) ?? [])];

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

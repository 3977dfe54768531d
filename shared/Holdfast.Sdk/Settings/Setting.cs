namespace Holdfast.Sdk;

/// <summary>A node of a scenario: a value, a list or a map, which remembers where it was written.</summary>
/// <param name="Place">Where it was written.</param>
public abstract record Setting(Place Place)
{
    /// <summary>Every single value at or below it, by its dotted key. The items of a list count from 1.</summary>
    /// <param name="key">Its own, which starts the others.</param>
    public IEnumerable<(string Key, ValueSetting Value)> ListValues(string key = "")
    {
        var prefix = key.Length == 0 ? "" : $"{key}.";
        return this switch
        {
            MapSetting map => map.Entries.SelectMany(entry => entry.Value.ListValues(prefix + entry.Key)),
            ListSetting list => list.Items.SelectMany((item, index) => item.ListValues($"{prefix}{index + 1}")),
            _ => [(key, (ValueSetting)this)],
        };
    }
}

/// <summary>A single value. It stays text until it is read, so that "007" can be a name or a number.</summary>
/// <param name="Place">Where it was written.</param>
/// <param name="Text">The value as written.</param>
public sealed record ValueSetting(Place Place, string Text) : Setting(Place);

/// <summary>A list of settings.</summary>
/// <param name="Place">Where it was written.</param>
/// <param name="Items">The items, in order.</param>
public sealed record ListSetting(Place Place, List<Setting> Items) : Setting(Place);

/// <summary>Settings by key.</summary>
/// <param name="Place">Where it was written.</param>
public sealed record MapSetting(Place Place) : Setting(Place)
{
    /// <summary>The entries, in the order written.</summary>
    public OrderedDictionary<string, Setting> Entries { get; } = new(StringComparer.Ordinal);

    /// <summary>Whether it exists only because an override, such as <c>--set</c>, names a key inside it.</summary>
    public bool IsImplied { get; init; }

    /// <summary>The keys that were written with null, or with no value. They are not among the entries.</summary>
    public IReadOnlyList<string> EmptyKeys { get; set; } = [];

    /// <summary>The setting under a key, or null. Setting null removes the key.</summary>
    public Setting? this[string key]
    {
        get => Entries.GetValueOrDefault(key);
        set
        {
            if (value is null)
            {
                Entries.Remove(key);
            }
            else
            {
                Entries[key] = value;
            }
        }
    }
}

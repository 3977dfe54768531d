using System.Globalization;
using Holdfast.Livestock.Input.Dates;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Native;

/// <summary>
/// Reads the policies that change on a day. Each change edits a copy of the scenario's keys, which are then read again,
/// so a changed value is checked exactly as the first one was.
/// </summary>
internal sealed class ChangesReader(ScenarioDates dates, Problems problems)
{
    private const string SharedKey = "shared-past";

    /// <summary>A forecast takes the distances of spread to be the same on all known days.</summary>
    private static readonly string[] FixedWhileKnown = ["local-spread", "distance", "delay"];

    private readonly List<(int FromDay, SettingReader Set)> changes = [];

    public (RandomKey Key, int LastDay)? SharedPast { get; private set; }

    public static List<(string, string)>? ListKeysToShare(SharedPast past, LivestockScenario scenario) =>
        scenario.SharedPast is null && (past.Step ?? (scenario.IsForecast ? scenario.History.Until : null)) is { } day
            ?
            [
                ($"{SharedKey}.seed", past.Seed.ToString(CultureInfo.InvariantCulture)),
                ($"{SharedKey}.iteration", $"{past.Iteration}"),
                ($"{SharedKey}.until", $"{day}"),
                .. past.Changes.Select(change => ($"{SharedKey}.set.{change.Key}", change.Value)),
            ]
            : null;

    public void ReadKeys(MapReader map)
    {
        var items = map["changes"].Items();
        if (items.Count > Limits.MostChanges)
        {
            map["changes"].Error($"There are {items.Count} changes.", $"Use at most {Limits.MostChanges}.");
            return;
        }

        changes.AddRange(items.Select(item => item.Map(keys => (dates.ReadDay(keys["from-day"]), keys["set"]))));
        SharedPast = map[SharedKey].IsGiven ? map[SharedKey].Map(ReadSharedPast) : null;
    }

    /// <param name="written">The parameters, which have no error.</param>
    /// <param name="lastKnownDay">That of the history, or 0.</param>
    public List<PolicyChange> Apply(SettingReader written, int lastKnownDay)
    {
        var tree = (MapSetting)SettingEditor.Unshared(written.Setting!);
        var policies = new List<PolicyChange>();
        foreach (var (day, set) in changes.OrderBy(change => change.FromDay))
        {
            foreach (var (key, value) in ListEdits(set))
            {
                foreach (var changed in Edit(tree, key, value))
                {
                    Check(changed, value.Place, isKnown: day <= lastKnownDay);
                }
            }

            var parameters = Reread(tree, written.Name, set.Place);
            if (day > parameters.Days)
            {
                set.Warn($"This change is from day {day}, after the last.", "Raise days, or make it sooner.");
            }

            policies.Add(new PolicyChange(day, parameters));
        }

        return policies;
    }

    /// <summary>Only an edit that has no dots merges a map into the one that is there. Any other replaces it.</summary>
    private IEnumerable<(string Key, Setting Value)> Flatten(MapSetting map, string prefix)
    {
        foreach (var key in map.EmptyKeys)
        {
            problems.Error(
                map.Place,
                $"A change cannot remove {prefix}{key}.",
                "Give it a value that turns it off, such as a capacity of 0.");
        }

        return map.Entries.SelectMany(entry => entry.Value is MapSetting inner && !entry.Key.Contains('.')
            ? Flatten(inner, $"{prefix}{entry.Key}.")
            : [(prefix + entry.Key, entry.Value)]);
    }

    private List<(string Key, Setting Value)> ListEdits(SettingReader set)
    {
        if (set.Setting is MapSetting map)
        {
            return [.. Flatten(map, prefix: "")];
        }

        set.Error($"{set.Name} does not say what changes.", "Write it like {vaccination.capacity: 80}.");
        return [];
    }

    private IReadOnlyList<string> Edit(MapSetting tree, string key, Setting value)
    {
        const string Prefix = "parameters.";
        var own = key.StartsWith(Prefix, StringComparison.Ordinal) ? key[Prefix.Length..] : key;
        var editor = new SettingEditor(own, value.Place, problems)
        {
            ListFurtherKeys = path => LivestockDefinition.ListNames(tree, path),
        };
        var changed = editor.Apply(tree, value);

        // A whole map or list may hold a key that cannot change.
        return [.. changed.SelectMany(each => value.ListValues(each).Select(leaf => leaf.Key).DefaultIfEmpty(each))];
    }

    private void Check(string key, Place place, bool isKnown)
    {
        if (!ControlMeasures.MayChangeOnADay(key))
        {
            problems.Error(
                place,
                $"'{key}' is not a key that can change on a day.",
                "Change detection, tracing, destruction, vaccination, the effects of zones, contacts or local spread.");
        }
        else if (isKnown && key.Split('.') is [not "production-types" and not "destruction", ..] parts
            && parts.Intersect(FixedWhileKnown).Any())
        {
            problems.Error(place, $"'{key}' cannot change before the history ends.", "Change it on a later day.");
        }
    }

    private LivestockParameters Reread(MapSetting tree, string name, Place place)
    {
        // The other keys have been read, and the warnings would only be repeated.
        var found = new Problems { MayRead = problems.MayRead };
        var parameters = new SettingReader(tree, name, place, found).Map(map =>
        {
            Array.ForEach(StudyReader.Keys, key => _ = map[key]);
            return ParametersReader.Read(map);
        });
        foreach (var error in found.Listed.Where(problem => !problem.IsWarning))
        {
            problems.Error(error.Place, $"After a change, {error.Cause}", error.Cure);
        }

        return parameters;
    }

    private (RandomKey, int) ReadSharedPast(MapReader keys)
    {
        var key = RandomKey.Of(keys["seed"].LongInteger(), keys["iteration"].Integer(null, 1));
        var lastDay = dates.ReadDay(keys["until"]);
        changes.AddRange(keys["set"].IsGiven ? [(lastDay + 1, keys["set"])] : []);
        return (key, lastDay);
    }
}

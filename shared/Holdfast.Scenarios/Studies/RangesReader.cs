namespace Holdfast.Scenarios.Studies;

/// <summary>Reads <c>study.ranges</c>: a map from keys to ranges, or a YAML file that holds one.</summary>
internal static class RangesReader
{
    private const int MostFileBytes = 1 << 20;
    private const int MostChoices = 100;

    /// <summary>A double holds every whole number up to here, and the width of any range.</summary>
    private const double LargestInteger = 1e15;

    private const double LargestNumber = 1e300;
    private const string Example = "Write each like 'parameters.rate: {uniform: [0, 1]}'.";

    /// <summary>In the order of <see cref="RangeKind"/>.</summary>
    private static readonly string[] Kinds = ["uniform", "log-uniform", "integers", "choice"];

    public static List<KeyRange> Read(SettingReader key, Problems problems)
    {
        var errorsBefore = problems.ErrorCount;
        var setting = key.Setting as MapSetting ?? ReadFile(key, problems);
        if (setting is not MapSetting map)
        {
            if (problems.ErrorCount == errorsBefore)
            {
                problems.Error(setting?.Place ?? key.Place, "There are no ranges.", Example);
            }

            return [];
        }

        PointKeys.Check(map.Entries.Keys, map.Place, problems);
        return [.. map.Entries.Select(each => ReadRange(new(each.Value, each.Key, map.Place, problems)))];
    }

    private static Setting? ReadFile(SettingReader key, Problems problems) =>
        key.FilePath() is { Length: > 0 } path && TextFile.Read(path, MostFileBytes, problems) is { } text
            ? YamlReader.Parse(text, line => Place.Line(path, line), problems)
            : null;

    private static KeyRange ReadRange(SettingReader entry)
    {
        var standIn = new KeyRange(entry.Name, RangeKind.Uniform, 0, 1);
        if (entry.Setting is not MapSetting { Entries.Count: 1 })
        {
            entry.Error($"{entry.Name} needs one of: {string.Join(", ", Kinds)}.", Example);
            return standIn;
        }

        return entry.Map(keys =>
        {
            var given = Array.ConvertAll(Kinds, kind => keys[kind]);
            return (RangeKind)Array.FindIndex(given, each => each.IsGiven) switch
            {
                < 0 => standIn,
                RangeKind.Choice => ReadChoices(entry.Name, given[(int)RangeKind.Choice]),
                var kind => ReadEnds(entry.Name, kind, given[(int)kind]) ?? standIn,
            };
        });
    }

    private static KeyRange ReadChoices(string key, SettingReader list)
    {
        var choices = list.Items().Select(item => YamlWriter.WriteInline(item.Setting!)).Distinct().ToList();
        if (choices.Count is < 2 or > MostChoices)
        {
            list.Error($"{key} has {choices.Count} different choices.", $"Give from 2 to {MostChoices}.");
        }

        return new KeyRange(key, RangeKind.Choice, 0, choices.Count - 1) { Choices = choices };
    }

    private static KeyRange? ReadEnds(string key, RangeKind kind, SettingReader list)
    {
        if (list.Setting is not ListSetting { Items.Count: 2 })
        {
            list.Error($"The range of {key} does not have two ends.", "Write it as [LOW, HIGH].");
            return null;
        }

        var ends = list.Items()
            .Select(end => kind == RangeKind.Integers
                ? end.LongInteger(min: (long)-LargestInteger, max: (long)LargestInteger)
                : end.Number(min: -LargestNumber, max: LargestNumber))
            .ToList();
        if (ends[0] >= ends[1])
        {
            var fault = ends[0] == ends[1] ? "empty" : "reversed";
            list.Error($"The range of {key}, from {ends[0]} to {ends[1]}, is {fault}.", "Give the lower end first.");
        }
        else if (kind == RangeKind.LogUniform && !(ends[0] > 0 && double.IsFinite(ends[1] / ends[0])))
        {
            list.Error($"A log-uniform range cannot start at {ends[0]}.", $"Give {key} a lower end above 0.");
        }

        return new KeyRange(key, kind, ends[0], ends[1]);
    }
}

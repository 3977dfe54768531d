namespace Holdfast.Scenarios;

/// <summary>Copies the files that a model's parameters name, so that its results are enough to repeat it.</summary>
/// <param name="paths">By the dotted key that names each.</param>
internal sealed class NamedFiles(IReadOnlyDictionary<string, string> paths, Problems problems)
{
    private const string Prefix = ResultNames.InputPrefix;
    private const int MostBytes = 500 << 20;
    private const int LongestName = 80;

    private readonly Dictionary<string, string> nameOfPath = [];

    public List<string> Read { get; } = [];

    public List<ResolvedFile> Copies { get; } = [];

    /// <returns>The setting, with each path below it changed to the name of its copy.</returns>
    public Setting Resolve(Setting setting, string key)
    {
        switch (setting)
        {
            case MapSetting map:
                map.Entries.ToList().ForEach(entry => map[entry.Key] = Resolve(entry.Value, $"{key}.{entry.Key}"));
                return map;
            case ListSetting list:
                return list with { Items = [.. list.Items.Select((item, at) => Resolve(item, $"{key}.{at + 1}"))] };
            default:
                return paths.TryGetValue(key, out var path) && Path.Exists(path)
                    ? new ValueSetting(setting.Place, Copy(Path.GetFullPath(path), setting.Place))
                    : setting;
        }
    }

    /// <returns>The copy's name, or the full path if there can be no copy.</returns>
    private string Copy(string path, Place place)
    {
        if (nameOfPath.TryGetValue(path, out var known))
        {
            return known;
        }

        if (!File.Exists(path) || new FileInfo(path).Length > MostBytes)
        {
            problems.Warn(
                place,
                $"'{Path.GetFileName(path)}' is a folder or is over {MostBytes >> 20} MB, so it is not saved.",
                "Keep it where it is and unchanged, to resume or repeat the run.");
            return path;
        }

        // An upload's files are gone by the time that the copy is written.
        var bytes = File.ReadAllBytes(path);
        var name = nameOfPath[path] = NameFor(Path.GetFileName(path));
        Read.Add(path);
        Copies.Add(new ResolvedFile(name, file => file.Write(bytes)) { Bytes = bytes });
        return name;
    }

    /// <summary>Safe on any disk. It keeps its ending, by which a model may tell its kind.</summary>
    private string NameFor(string original)
    {
        var bare = original.StartsWith(Prefix, StringComparison.Ordinal) ? original[Prefix.Length..] : original;
        var plain = string.Concat(bare.Select(each => char.IsAsciiLetterOrDigit(each) || each == '.' ? each : '-'));
        plain = plain[Math.Max(0, plain.Length - LongestName)..].TrimEnd('.');
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? $"{Prefix}{plain}" : $"{Prefix}{number}-{plain}")
            .First(name => !nameOfPath.Values.Contains(name, StringComparer.OrdinalIgnoreCase));
    }
}

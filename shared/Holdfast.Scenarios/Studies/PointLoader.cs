using System.Globalization;
using Holdfast.Engine;

namespace Holdfast.Scenarios.Studies;

/// <summary>The model at one point.</summary>
public sealed record LoadedPoint(Model Model, RunSettings Settings);

/// <summary>
/// Loads a scenario's model again with some keys changed. The definition is the same each time, so it need not read its
/// files again.
/// </summary>
public sealed class PointLoader
{
    private const int MostProbes = 64;

    private static readonly string[] ModelSections = ["seed", "until", "warm-up", "sync", "limits", "parameters"];

    private readonly ModelDefinition definition;
    private readonly MapSetting original;
    private readonly RunSettings settings;
    private readonly Func<string, bool>? mayRead;

    /// <summary>A user's definition need not be safe for several threads.</summary>
    private readonly Lock gate = new();

    /// <param name="root">It is copied, since resolving the scenario changes its paths.</param>
    internal PointLoader(ModelDefinition definition, MapSetting root, RunSettings settings, Problems problems)
    {
        this.definition = definition;
        this.settings = settings;
        mayRead = problems.MayRead;
        original = new MapSetting(root.Place);
        foreach (var section in ModelSections)
        {
            original[section] = root[section] is { } setting ? Copy(setting) : null;
        }
    }

    public required IReadOnlyList<string> Keys { get; init; }

    /// <summary>A design's or a posterior's points. Null if they are sampled from ranges.</summary>
    public PointList? Listed { get; init; }

    /// <summary>The cause and cure of the first error, without its place, which differs between machines.</summary>
    public static string DescribeRefusal(Problems problems) =>
        problems.Listed.Where(each => !each.IsWarning).Select(each => $"{each.Cause} {each.Cure}").First();

    /// <param name="values">One for each key, in YAML.</param>
    /// <returns>No point if the model refuses it.</returns>
    public (LoadedPoint? Point, Problems Problems) Load(IReadOnlyList<string> values)
    {
        var problems = new Problems { MayRead = mayRead };
        var root = (MapSetting)SettingEditor.Unshared(original);
        lock (gate)
        {
            foreach (var (key, value) in Keys.Zip(values))
            {
                // With the scenario as their origin, paths are relative to it.
                ScenarioEditor.Apply(root, new ScenarioChange(key, value, root.Place.File), definition, problems);
            }

            var point = new SettingReader(root, "", root.Place, problems).Map(keys => Read(keys, problems));
            if (problems.HasErrors)
            {
                (point?.Model as IDisposable)?.Dispose();
            }

            return (problems.HasErrors ? null : point, problems);
        }
    }

    /// <summary>
    /// Tries points from all over the study until one loads. If none does, a key is unknown or its values are of the
    /// wrong kind, and that is reported before anything runs.
    /// </summary>
    internal void Probe(IReadOnlyList<KeyRange> ranges, Place place, Problems problems)
    {
        Problems? first = null;
        foreach (var values in ListProbes(ranges))
        {
            var (point, found) = Load(values);
            if (point is not null)
            {
                (point.Model as IDisposable)?.Dispose();
                foreach (var key in Keys.Where(key => found.FindWhyNoEffect(key) is not null))
                {
                    problems.Warn(place, $"{key} has no effect.", found.FindWhyNoEffect(key)!);
                }

                WarnOfRefusedEnds(ranges, values, place, problems);
                return;
            }

            first ??= found;
        }

        foreach (var error in first!.Listed.Where(each => !each.IsWarning))
        {
            problems.Error(place, $"The model takes none of the points tried. {error.Cause}", error.Cure);
        }
    }

    private static Setting Copy(Setting setting)
    {
        var copy = SettingEditor.Unshared(setting);
        if (copy is MapSetting map)
        {
            map.Entries.ToList().ForEach(entry => map[entry.Key] = Copy(entry.Value));
        }

        return copy is ListSetting list ? list with { Items = list.Items.ConvertAll(Copy) } : copy;
    }

    /// <summary>Multiples of the golden ratio spread evenly, and are not round by accident.</summary>
    private static string ProbeValue(KeyRange range, int step) =>
        TextOf(range, range.Low + (step * 0.6180339887498949 % 1 * (range.High - range.Low)));

    private static string TextOf(KeyRange range, double value) => range.Kind switch
    {
        RangeKind.Choice => range.Choices[(int)Math.Round(value)],
        RangeKind.Integers => value.ToString("F0", CultureInfo.InvariantCulture),
        _ => value.ToString(CultureInfo.InvariantCulture),
    };

    /// <param name="usable">A point that the model takes.</param>
    private void WarnOfRefusedEnds(IReadOnlyList<KeyRange> ranges, string[] usable, Place place, Problems problems)
    {
        foreach (var (key, range) in ranges.Index())
        {
            foreach (var end in (double[])[range.Low, range.High])
            {
                string[] values = [.. usable];
                values[key] = TextOf(range, end);
                var (point, found) = Load(values);
                (point?.Model as IDisposable)?.Dispose();
                if (point is null)
                {
                    var cause = $"The model refuses a point with {range.Key} at {values[key]}.";
                    problems.Warn(place, cause, DescribeRefusal(found));
                }
            }
        }
    }

    private IEnumerable<string[]> ListProbes(IReadOnlyList<KeyRange> ranges)
    {
        var count = Math.Min(MostProbes, Listed?.Count ?? MostProbes);
        return Enumerable.Range(0, count).Select(probe => Listed?[probe * Listed.Count / count]
            ?? [.. ranges.Select((range, place) => ProbeValue(range, (probe + 1) * (place + 1)))]);
    }

    private LoadedPoint? Read(MapReader keys, Problems problems)
    {
        var seed = keys["seed"].LongInteger(fallback: 1);
        var events = new EventKeys(keys);
        if (ModelLoading.Load(definition, keys["parameters"], problems) is not { } model)
        {
            return null;
        }

        events.ReportMisfits(model);
        return new LoadedPoint(model, settings with { Seed = seed, Events = events.Settings });
    }
}

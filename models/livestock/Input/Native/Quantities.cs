using Holdfast.Livestock.Parameters;
using Holdfast.Sdk.Readers;

namespace Holdfast.Livestock.Input.Native;

/// <summary>The kinds of value that recur in a scenario, with their bounds. One with no fallback is required.</summary>
internal static class Quantities
{
    public static double Probability(this SettingReader setting, double? fallback = null) =>
        setting.Number(fallback, 0, 1);

    public static double Km(this SettingReader setting) => setting.Number(null, 0, Limits.LongestKm);

    public static double Multiplier(this SettingReader setting) => setting.Number(1, 0, Limits.LargestMultiplier);

    public static double Cost(this SettingReader setting) => setting.Number(0, 0, Limits.LargestCost);

    public static int Days(this SettingReader setting, int? fallback = null, int min = 0) =>
        setting.Integer(fallback, min, LivestockParameters.MostDays);

    /// <summary>A required number, or NaN once its fault is reported, so that later checks can keep quiet.</summary>
    public static double NumberOrNaN(this SettingReader setting, double min = -1e100, double max = 1e100)
    {
        var value = setting.Number(setting.IsGiven ? double.NaN : null, min, max);
        return setting.IsGiven ? value : double.NaN;
    }

    /// <summary>A distribution of days that is 0 if left out.</summary>
    public static Distribution Delay(this SettingReader setting) => setting.Distribution(new FixedValue(0));

    /// <summary>Reads a map that may be left out, and then stands for a behaviour that is absent.</summary>
    public static T? OptionalMap<T>(this SettingReader setting, Func<MapReader, T> read)
        where T : class => setting.IsGiven ? setting.Map(read) : null;

    /// <summary>The items of a list, where a lone value counts as a list of one.</summary>
    public static IReadOnlyList<SettingReader> OneOrMany(this SettingReader setting) =>
        setting.Setting is ValueSetting ? [setting] : setting.Items();

    /// <summary>The positions of the listed items, which <paramref name="find"/> gives as -1 if unknown.</summary>
    public static List<int> Distinct(this SettingReader setting, Func<SettingReader, int> find)
    {
        var positions = new List<int>();
        foreach (var item in setting.OneOrMany())
        {
            var position = find(item);
            if (positions.Contains(position))
            {
                item.Error($"{setting.Name} lists '{item.Text()}' twice.", "Keep only one.");
            }
            else if (position >= 0)
            {
                positions.Add(position);
            }
        }

        return positions;
    }

    public static List<int> Choices(this SettingReader setting, string[] words) =>
        setting.Distinct(item => item.Choice(words));
}

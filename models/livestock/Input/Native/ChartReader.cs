using Holdfast.Livestock.Parameters;
using Holdfast.Sdk.Readers;

namespace Holdfast.Livestock.Input.Native;

/// <summary>Reads a chart: a number, or points written [[x, y], ...].</summary>
internal static class ChartReader
{
    public static Chart Chart(this SettingReader setting, double maxY, double? fallback = null)
    {
        if (setting.Setting is null or ValueSetting)
        {
            return Parameters.Chart.Constant(setting.Number(fallback, 0, maxY));
        }

        return setting.Points(maxY) is { } points ? new Chart(points) : Parameters.Chart.Constant(0);
    }

    public static Chart? OptionalChart(this SettingReader setting, double maxY) =>
        setting.IsGiven ? setting.Chart(maxY) : null;

    /// <summary>A chart that may exceed 1, though that is more often a percentage by mistake.</summary>
    public static Chart ShareChart(this SettingReader setting, double maxY, double? fallback = null)
    {
        var chart = setting.Chart(maxY, fallback);
        if (chart.Highest > 1)
        {
            setting.Warn($"{setting.Name} goes above 1.", "If it is a percentage, divide it by 100.");
        }

        return chart;
    }
}

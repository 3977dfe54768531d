using System.Globalization;

namespace Holdfast.Scenarios.Studies;

/// <summary>Reads the scenario's <c>precision</c>.</summary>
internal static class PrecisionKeys
{
    public static StoppingRule Read(MapReader keys, TablePlan outcomes)
    {
        var written = outcomes with { Columns = outcomes.ListWritten(), Chosen = null };
        return new StoppingRule(ReadShare(keys["within"]), Outcomes.Find(keys["by"], written), keys["greatest"].Flag());
    }

    /// <summary>A bare 2 is refused, since it could mean 2% or twice the mean.</summary>
    private static double ReadShare(SettingReader key)
    {
        var text = key.Text();
        var isRead =
            double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var given);
        var share = text.EndsWith('%') ? given / 100 : given;
        if (key.Setting is ValueSetting && !(isRead && share is > 0 and < 1))
        {
            key.Error($"The precision cannot be '{text}'.", "Give a share of the mean, such as 2% or 0.02.");
        }

        return share;
    }
}

using System.Globalization;
using Holdfast.Livestock.Input.Native;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Dates;

/// <summary>How a scenario's dates become its days.</summary>
/// <param name="Start">The date of day 1, if it has one.</param>
/// <param name="IsDayFirst">How to read 03/04/2027 in a file. Null if the scenario does not say.</param>
internal sealed record ScenarioDates(DateOnly? Start, bool? IsDayFirst)
{
    public const string StartCure = "Give the date of day 1 as parameters.start-date, such as 2027-03-01.";

    public static ScenarioDates Read(MapReader map)
    {
        var start = map["start-date"];
        var date = ParseIso(start.Text(fallback: ""));
        if (start.Setting is ValueSetting { Text: var text } && date is null)
        {
            start.Error($"{start.Name} cannot be {Names.Quote(text)}.", "Write the year first, as in 2027-03-01.");
        }

        var order = map["date-order"];
        return new ScenarioDates(date, order.IsGiven ? order.Choice(Keywords.DateOrders) == 0 : null);
    }

    /// <summary>A required key that holds a day's number, or its date.</summary>
    public int ReadDay(SettingReader setting)
    {
        if (setting.Setting is not ValueSetting { Text: var text } || Numbers.Parse(text) is not null)
        {
            return setting.Days(min: 1);
        }

        var day = ParseIso(text) is { } date ? DayOf(date) : null;
        if (day is not (>= 1 and <= LivestockParameters.MostDays))
        {
            var cure = ParseIso(text) is null ? "Give a day's number, or a date with the year first, as in 2027-03-22."
                : Start is null ? StartCure
                : "Give a date from start-date on.";
            setting.Error($"{setting.Name} cannot be {Names.Quote(text)}.", cure);
        }

        return Math.Max(1, day ?? 1);
    }

    public int? DayOf(DateOnly date) => date.DayNumber - Start?.DayNumber + 1;

    private static DateOnly? ParseIso(string text) =>
        DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;
}

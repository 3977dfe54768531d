using Holdfast.Livestock.Input.Populations;

namespace Holdfast.Livestock.Input.Dates;

/// <summary>
/// The dates of one file. They become days only when all have been seen, since a 13/04/2027 further down says how to
/// read 03/04/2027.
/// </summary>
internal sealed class DateTexts(ScenarioDates dates, RowProblems faults)
{
    private const string Forms = "Give a day's number, or a date with its year, such as 2027-03-22.";

    private readonly OrderedDictionary<string, long> firstLines = new(StringComparer.Ordinal);

    /// <returns>Its place in what <see cref="ListDays"/> gives.</returns>
    public int Add(string text, long line)
    {
        firstLines.TryAdd(text, line, out var place);
        return place;
    }

    /// <returns>A day for each different text. It is null where there is an error.</returns>
    public int?[] ListDays()
    {
        var cells = firstLines.Keys.Select(DateCell.Parse).ToList();
        var deciding = cells.FindIndex(cell => cell.DayFirst is null != cell.MonthFirst is null);
        var isDayFirst = dates.IsDayFirst ?? (deciding < 0 ? null : cells[deciding].DayFirst is not null);
        return [.. firstLines.Zip(cells, (first, cell) => DayOf(cell, isDayFirst, first.Key, first.Value))];
    }

    private int? DayOf(DateCell cell, bool? isDayFirst, string text, long line)
    {
        int? Refuse(string kind, string cause, string cure)
        {
            faults.Error(kind, line, field: null, $"The date {Names.Quote(text)} {cause}.", cure);
            return null;
        }

        var order = isDayFirst == true ? "day" : "month";
        return (cell, Date: isDayFirst == false ? cell.MonthFirst : cell.DayFirst) switch
        {
            { cell.Number: { } day } => day,
            { cell.IsValid: false } => Refuse("a bad date", "cannot be read", Forms),
            _ when isDayFirst is null && cell.DayFirst != cell.MonthFirst => Refuse(
                "an ambiguous date",
                "could be read two ways, with the day first or the month first",
                "Write the year first, or set parameters.date-order to day-first or month-first."),
            { Date: { } date } => dates.DayOf(date) ?? Refuse("a date", "has no day", ScenarioDates.StartCure),
            _ => Refuse("a date in another order", $"does not have the {order} first, as the others do", Forms),
        };
    }
}

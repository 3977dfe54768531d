using System.Globalization;
using System.Text.RegularExpressions;
using Holdfast.Livestock.Input.Populations;

namespace Holdfast.Livestock.Input.Dates;

/// <summary>A cell that holds a day or a date, as people and spreadsheets write them.</summary>
/// <param name="Number">The day, if it is a plain number.</param>
/// <param name="DayFirst">The date if a day comes before a month. Null if that makes none.</param>
/// <param name="MonthFirst">The date if a month comes first. The two are equal if the order does not matter.</param>
internal readonly partial record struct DateCell(int? Number, DateOnly? DayFirst, DateOnly? MonthFirst)
{
    /// <summary>A spreadsheet's numbers for the years 1954 to 2173. No outbreak lasts that many days.</summary>
    private const double FirstSerial = 20_000;
    private const double LastSerial = 100_000;

    /// <summary>A point parts the fields only where the day comes first.</summary>
    private static readonly string[] Plain =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "d.M.yyyy", "d.M.yy", "d. M. yyyy",
        "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMM yy", "d MMMM yyyy", "dMMMyyyy", "d/MMM/yyyy",
        "MMM d, yyyy", "MMMM d, yyyy", "MMM d yyyy", "dddd, MMMM d, yyyy", "dddd, d MMMM yyyy",
    ];

    private static readonly string[] DayThenMonth = ["d/M/yyyy", "d/M/yy", "d-M-yyyy", "d-M-yy"];
    private static readonly string[] MonthThenDay = ["M/d/yyyy", "M/d/yy", "M-d-yyyy", "M-d-yy"];

    public bool IsValid => Number is not null || DayFirst is not null || MonthFirst is not null;

    [GeneratedRegex(@"(T|,?\s+)\d{1,2}:\d\d(:\d\d([.,]\d+)?)?\s*([AaPp][Mm]|Z|UTC|[+-]\d\d(:?\d\d)?)?$")]
    private static partial Regex TimeOfDay { get; }

    public static DateCell Parse(string cell)
    {
        var text = TimeOfDay.Replace(cell, "");
        if (Exactly(text, Plain) is { } plain)
        {
            return new DateCell(null, plain, plain);
        }

        var number = CellNumbers.Decimal(text) ?? double.NaN;
        if (number is >= FirstSerial and < LastSerial)
        {
            var date = DateOnly.FromDateTime(DateTime.FromOADate(number));
            return new DateCell(null, date, date);
        }

        return Math.Abs(number) < FirstSerial && double.IsInteger(number)
            ? new DateCell((int)number, null, null)
            : new DateCell(null, Exactly(text, DayThenMonth), Exactly(text, MonthThenDay));
    }

    private static DateOnly? Exactly(string text, string[] formats) =>
        DateOnly.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;
}

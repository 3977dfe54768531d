using Holdfast.Sdk.Readers;

namespace Holdfast.Scenarios.Studies;

/// <summary>
/// Reads the data that a calibration fits: one row of outcomes, or some columns of a table of curves.
/// </summary>
internal static class ObservedReader
{
    public const int MostValues = 2000;

    /// <returns>The values, and the table of curves that they belong to, if any.</returns>
    public static (List<ObservedValue> Values, TablePlan? Curves) Read(
        Sheet sheet,
        IReadOnlyList<TablePlan> tables,
        Problems problems)
    {
        var curves = tables.Where(table => table.HoldsCurves && sheet.Headings.Contains(table.Columns[0].Name))
            .MaxBy(table => table.Columns.Count(column => sheet.Headings.Contains(column.Name)));
        var axis = Array.IndexOf(sheet.Headings, curves?.Columns[0].Name);
        var names = (curves ?? tables[0]).Columns.Where(each => each.Kind != CellKind.Text).Select(each => each.Name);
        foreach (var unknown in sheet.Headings.Except(names))
        {
            var cause = $"The model's {ResultNames.OfTable((curves ?? tables[0]).Name)} has no column '{unknown}'.";
            problems.Error(sheet.HeadingsPlace, cause, Outcomes.Suggest(unknown, curves ?? tables[0]));
        }

        if (curves is null && sheet.Count > 1)
        {
            var axes = tables.Where(table => table.HoldsCurves).Select(table => table.Columns[0].Name).Distinct();
            var cure = string.Concat(axes.Select(name => $" For a curve, add the column {name}."));
            problems.Error(sheet.PlaceOf(1), "There is a second row of outcomes.", $"Give one row.{cure}");
        }

        var values = Enumerable.Range(0, sheet.Count).SelectMany(row => ReadRow(sheet, row, axis)).ToList();
        Check(values, sheet, problems);
        return ([.. values.OrderBy(value => value.Step)], curves);
    }

    /// <summary>An empty cell was not observed.</summary>
    private static IEnumerable<ObservedValue> ReadRow(Sheet sheet, int row, int axis)
    {
        double? step = axis < 0 ? null : sheet.ReadNumber(row, axis);
        return from cell in sheet[row].Index()
               where cell.Index != axis && cell.Item != ""
               select new ObservedValue(sheet.Headings[cell.Index], step, sheet.ReadNumber(row, cell.Index));
    }

    private static void Check(List<ObservedValue> values, Sheet sheet, Problems problems)
    {
        var place = new Place(sheet.HeadingsPlace.File);
        if (values.Count is 0 or > MostValues)
        {
            problems.Error(place, $"There are {values.Count:N0} observed values.", $"Give from 1 to {MostValues:N0}.");
        }

        if (!problems.HasErrors
            && values.GroupBy(each => (each.Column, each.Step)).FirstOrDefault(IsRepeated) is { } same)
        {
            problems.Error(place, $"{same.Key.Column} is given twice at {same.Key.Step}.", "Keep one of the rows.");
        }

        static bool IsRepeated(IEnumerable<ObservedValue> same) => same.Count() > 1;
    }
}

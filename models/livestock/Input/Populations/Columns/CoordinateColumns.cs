using Holdfast.Livestock.Input.Files;

namespace Holdfast.Livestock.Input.Populations.Columns;

/// <summary>Judges from the first rows what the two columns of coordinates hold.</summary>
/// <param name="place">That of the header.</param>
internal sealed class CoordinateColumns(List<TableRow> sample, Place place, Problems problems)
{
    private static readonly string[] GridWords = ["easting", "northing", "utm"];

    /// <summary>Reports coordinates that are projected, or that may be.</summary>
    public bool AreInDegrees(Candidate north, Candidate east)
    {
        var both = $"{east.Heading.Quoted} and {north.Heading.Quoted}";
        if (IsProjected(north, largest: 180) || IsProjected(east, largest: 360))
        {
            problems.Error(
                place,
                $"The columns {both} hold projected coordinates, not degrees.",
                $"Name their system by its code or its .prj file: --set parameters.{NamedColumns.Key}.crs=EPSG:27700.");
            return false;
        }

        if (north.Fit == Fit.Axis || east.Fit == Fit.Axis)
        {
            problems.Warn(
                place,
                $"The columns {both} are read as longitude and latitude, in degrees.",
                "If they are, call them so. If they are distances on a grid, name its crs.");
        }

        return true;
    }

    /// <summary>For a population whose projected system is named. Reports coordinates that cannot be in it.</summary>
    public bool AreOnGrid(Candidate north, Candidate east)
    {
        var isInKm = Heading.WordsOf(north.Heading.Remark + east.Heading.Remark).Contains("km");
        List<double> values = [.. Values(north), .. Values(east)];
        var areDegrees = values.Count > 0 && values.TrueForAll(value => Math.Abs(value) <= 360);
        if (isInKm || areDegrees)
        {
            problems.Error(
                place,
                $"The columns {east.Heading.Quoted} and {north.Heading.Quoted} do not hold the units of the crs.",
                "If they hold degrees, remove the crs. If they hold km, convert them to metres.");
        }

        return !isInKm && !areDegrees;
    }

    /// <summary>Under "°W", -105 either repeats the heading or lies east. It repeats it if every value does.</summary>
    public Candidate SettleSign(Candidate column, UnitField field)
    {
        var values = Values(column);
        if (column.Unit.Factor > 0 || !values.Exists(value => value < 0))
        {
            return column;
        }

        var isRepeated = values.TrueForAll(value => value <= 0);
        var (positive, negative) = field.Sides();
        problems.Warn(
            place,
            $"The negative values under {column.Heading.Quoted} are read as {(isRepeated ? negative : positive)}.",
            "Give the side by the heading or by the sign, and not by both.");
        return isRepeated ? column with { Unit = HeadingUnit.Usual } : column;
    }

    private bool IsProjected(Candidate column, double largest)
    {
        var name = column.Heading.Name;
        var isGrid = column.Fit == Fit.Axis
            && Array.Exists(GridWords, word => name.Contains(word, StringComparison.Ordinal));
        if (isGrid || (column.Unit.Kind == UnitKind.Length && column.Fit != Fit.Named))
        {
            return true;
        }

        // Under a heading that says latitude, a few wild values are slips, and many up to 360 are longitudes.
        var values = Values(column);
        return column.Fit == Fit.Axis
            ? values.Exists(value => Math.Abs(value) > largest)
            : values.Count > 1 && values.TrueForAll(value => Math.Abs(value) > 360);
    }

    private List<double> Values(Candidate column) =>
        [.. sample.Select(row => CellNumbers.Decimal(column.Heading.CellOf(row))).OfType<double>()];
}

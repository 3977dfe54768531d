using Holdfast.Livestock.Input.Files;
using static Holdfast.Livestock.Input.Populations.Columns.NamedColumns;

namespace Holdfast.Livestock.Input.Populations.Columns;

/// <summary>Chooses a column for each field, and reports every choice that could have gone another way.</summary>
/// <param name="sample">The first rows below the header.</param>
/// <param name="place">That of the header.</param>
internal sealed class ColumnChooser(TableHeader header, List<TableRow> sample, Place place, Problems problems)
{
    private readonly CoordinateColumns coordinates = new(sample, place, problems);
    private bool canRead = true;

    /// <returns>Null, after an error, if the rows cannot be read.</returns>
    public PopulationColumns? Choose()
    {
        var chosen = Array.ConvertAll(UnitFields.All, Choose);
        if (chosen[(int)UnitField.Latitude] is { } north && chosen[(int)UnitField.Longitude] is { } east)
        {
            canRead &= header.Named.System is null
                ? coordinates.AreInDegrees(north, east)
                : coordinates.AreOnGrid(north, east);
            chosen[(int)UnitField.Latitude] = coordinates.SettleSign(north, UnitField.Latitude);
            chosen[(int)UnitField.Longitude] = coordinates.SettleSign(east, UnitField.Longitude);
        }

        var columns = new PopulationColumns(header, chosen);
        UnusedColumns.WarnOfMisspelling(columns, place, problems);
        if (!canRead)
        {
            return null;
        }

        UnusedColumns.WarnOfIds(columns, sample, place, problems);
        return columns;
    }

    private Candidate? Choose(UnitField field)
    {
        var all = header[field];
        if (all.Count == 0)
        {
            ReportAbsent(field);
            return null;
        }

        var usable = all.FindAll(each => each.Fit == Fit.Named || (each.Unit.IsUsable && !HoldsNoStates(each, field)));
        if (usable.Count == 0)
        {
            return ReportUnusable(all[0], field);
        }

        var best = Likeliest(usable, field);
        if (best.Fit >= Fit.Remarked && all.Find(each => each.Unit.Kind == UnitKind.PartOfDegree) is { } part)
        {
            Refuse(
                $"The {field.Noun()} is split between {best.Heading.Quoted} and {part.Heading.Quoted}.",
                "Put it in one column, as 40.51 or as 40°30'36\".");
            return null;
        }

        // A database export has both its row number and the unit's label, so ids are exempt: the label wins.
        var mayTie = field != UnitField.Id || best.Fit == Fit.Named;
        if (mayTie && best == usable[0] && usable.Skip(1).FirstOrDefault(best.TiesWith) is { } twin)
        {
            var number = $"{best.Heading.Column + 1}";
            var doubt = best.Fit == Fit.Usual ? "mean the same" : $"could each be the {field.Noun()}";
            Refuse(
                $"The columns {best.Heading.Quoted} and {twin.Heading.Quoted} {doubt}.",
                $"Keep only one, or name one by its heading or number: {HowToName(field, number)}.");
            return null;
        }

        WarnOfRivals(best, all, field);
        WarnOfUnit(best, field);
        return best;
    }

    /// <summary>A vague heading gives way to a more exact one, if there is just one whose values suit.</summary>
    private Candidate Likeliest(List<Candidate> usable, UnitField field)
    {
        var exact = usable.FindAll(each => !each.IsVague && Cells(each).All(cell => Suits(cell, field)));
        var isClear = exact.Count == 1 || (exact.Count > 1 && !exact[0].TiesWith(exact[1]));
        return usable[0].IsVague && isClear ? exact[0] : usable[0];
    }

    private bool HoldsNoStates(Candidate candidate, UnitField field) => field == UnitField.State && candidate switch
    {
        { Fit: Fit.Guessed } => !Cells(candidate).All(cell => Suits(cell, field)),
        { Heading.Name: "state" } => sample.Count > 0 && !Cells(candidate).Any(cell => Suits(cell, field)),
        _ => false,
    };

    private void ReportAbsent(UnitField field)
    {
        var isRequired = UnitFields.Required.Contains(field);
        if (header.Named[field] is { } name && (isRequired || name.Text != NoColumn))
        {
            var headings = header.Row.Cells.Where(cell => cell.Length > 0);
            Refuse(
                $"The header has no column {Names.Quote(name.Text)}, which {NamedColumns.Key} names for the "
                    + $"{field.Noun()}.",
                Spelling.Suggest(name.Text, headings));
        }
        else if (isRequired)
        {
            Refuse(
                $"The header has no column for the {field.Noun()}.",
                $"Call that column one of: {string.Join(", ", KnownHeadings.UsualFor(field))}. "
                    + $"Or name it: {HowToName(field)}.");
        }
    }

    /// <returns>The column, if it is left to the check of both coordinates together.</returns>
    private Candidate? ReportUnusable(Candidate candidate, UnitField field)
    {
        if (candidate.Unit.Kind == UnitKind.Length)
        {
            return candidate;
        }

        if (field == UnitField.State)
        {
            problems.Warn(
                place,
                $"The column {candidate.Heading.Quoted} is not used, as it does not hold disease states.",
                $"{StateCodes.Cure} If it is about something else, say so: {HowToName(field, NoColumn)}.");
            return null;
        }

        var cause = $"The column {candidate.Heading.Quoted} is not in {UnitOf(field)}, so it cannot be the "
            + $"{field.Noun()}.";
        var cure = $"Give a column in {UnitOf(field)}. If it has another heading, name it: {HowToName(field)}.";
        if (candidate.Fit == Fit.Guessed && !UnitFields.Required.Contains(field))
        {
            problems.Warn(place, cause, cure);
        }
        else
        {
            Refuse(cause, cure);
        }

        return null;
    }

    private void WarnOfRivals(Candidate best, List<Candidate> all, UnitField field)
    {
        // Many files have projected coordinates beside their degrees.
        var rivals = all.FindAll(each => each != best && each.Fit != Fit.Axis);
        if (rivals.Count > 0)
        {
            problems.Warn(
                place,
                $"The {field.Noun()} is read from {best.Heading.Quoted}, and not from "
                    + $"{string.Join(" or ", rivals.Select(rival => rival.Heading.Quoted))}.",
                $"To confirm or change that, name the column: {HowToName(field, best.Heading.Reference)}.");
        }
    }

    private void WarnOfUnit(Candidate best, UnitField field)
    {
        // An angle written with its own marks leaves no doubt.
        var isMarked = field.IsAngle() && Cells(best).All(cell => CellNumbers.Decimal(cell) is null);
        var isOnGrid = field.IsAngle() && header.Named.System is not null;
        if (best.Unit.Kind != UnitKind.Understood && !isMarked && !isOnGrid)
        {
            var side = best.Unit.Factor < 0 ? $" {field.Sides().Negative}" : "";
            problems.Warn(
                place,
                $"The column {best.Heading.Quoted} is read as {UnitOf(field)}{side}, whatever else its heading says.",
                "If it is in another unit, convert it. If not, shorten the heading.");
        }
    }

    private IEnumerable<string> Cells(Candidate candidate) => sample.Select(candidate.Heading.CellOf);

    private static bool Suits(string cell, UnitField field) =>
        field == UnitField.State ? StateCodes.Parse(cell) is not null : cell is [>= '1' and <= '9', ..];

    private static string UnitOf(UnitField field) =>
        field == UnitField.Size ? "animals" : field.IsAngle() ? "decimal degrees" : "days";

    private void Refuse(string cause, string cure)
    {
        problems.Error(place, cause, cure);
        canRead = false;
    }
}

using System.Globalization;
using Holdfast.Livestock.Input.Files;

namespace Holdfast.Livestock.Input.Populations.Columns;

/// <summary>A row that may be a header, and the columns that it offers for each field.</summary>
internal sealed class TableHeader
{
    private const int MostRowsAbove = 50;
    private const int FewestFields = 2;

    private readonly List<Candidate>[] candidates = [.. UnitFields.All.Select(_ => new List<Candidate>())];

    public TableHeader(TableRow row, NamedColumns named)
    {
        Row = row;
        Named = named;
        Headings = [.. row.Cells.Select((text, column) => new Heading(text, column))];
        foreach (var field in UnitFields.All)
        {
            candidates[(int)field].AddRange(FindNamed(field));
        }

        // In the files of the FLAPS farm simulator, "state" is a state of the USA.
        var isFlaps = Array.Exists(Headings, heading => heading.Whole is "fips" or "commoditytype");
        var taken = candidates.SelectMany(found => found).Select(candidate => candidate.Heading).ToList();

        // In a population that was saved with results, the later columns are attributes, whatever they are called.
        var isSaved = row.Cells.Take(UnitFields.All.Length).SequenceEqual(UnitFields.All.Select(field => field.Key()));
        var offered = isSaved ? Headings[..UnitFields.All.Length] : Headings;
        foreach (var heading in offered.Except(taken).Where(heading => !isFlaps || heading.Whole != "state"))
        {
            if (KnownHeadings.Match(heading) is var (field, candidate) && named[field] is null)
            {
                candidates[(int)field].Add(candidate);
            }
        }
    }

    public TableRow Row { get; }

    public NamedColumns Named { get; }

    public Heading[] Headings { get; }

    public int FieldCount => candidates.Count(found => found.Count > 0);

    public bool IsComplete => !Lacking(weakest: Fit.Axis).Any();

    /// <summary>The columns that may hold a field, the likeliest first.</summary>
    public List<Candidate> this[UnitField field] =>
        [.. candidates[(int)field].OrderBy(candidate => candidate.Fit).ThenBy(candidate => candidate.Order)];

    /// <summary>The first row that names all that is needed, or else the one that comes nearest.</summary>
    public static TableHeader? Find(IEnumerator<TableRow> rows, NamedColumns named)
    {
        TableHeader? best = null;
        for (var skipped = 0; skipped <= MostRowsAbove && rows.MoveNext(); skipped++)
        {
            var header = new TableHeader(rows.Current, named);
            if (header.IsComplete)
            {
                return header;
            }

            best = header.FieldCount >= (best?.FieldCount + 1 ?? FewestFields) ? header : best;
        }

        return best;
    }

    /// <summary>The required fields for which no column fits so well.</summary>
    public IEnumerable<UnitField> Lacking(Fit weakest) =>
        UnitFields.Required.Where(field => !candidates[(int)field].Exists(candidate => candidate.Fit <= weakest));

    private IEnumerable<Candidate> FindNamed(UnitField field)
    {
        if (Named[field]?.Text is not { } name)
        {
            return [];
        }

        var folded = Heading.Fold(name);
        Predicate<Heading>[] tests =
        [
            heading => heading.Text == name,
            heading => heading.Whole == folded,
            heading => heading.HasBrackets && heading.Name == folded,
            heading => (heading.Column + 1).ToString(CultureInfo.InvariantCulture) == name && CanHead(heading, field),
        ];
        return tests.Select(test => Array.FindAll(Headings, test))
            .FirstOrDefault(found => found.Length > 0, [])
            .Select(heading => new Candidate(heading, Fit.Named, Order: 0, HeadingUnit.Of(field, heading.Remark)));
    }

    /// <summary>Columns named by number would otherwise make a header of a title, or of the first farm.</summary>
    private static bool CanHead(Heading heading, UnitField field) =>
        !field.IsAngle() || (heading.Text.Length > 0 && CellAngles.Degrees(heading.Text, field) is null);
}

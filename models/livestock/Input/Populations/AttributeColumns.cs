using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Populations.Columns;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Collects the columns of a population that hold none of its fields.</summary>
internal sealed class AttributeColumns
{
    private readonly List<(Heading Heading, List<string> Values)> columns;

    /// <summary>So that many farms share one string for their county.</summary>
    private readonly Dictionary<string, string> seen = new(StringComparer.Ordinal);

    public AttributeColumns(List<Heading> unused, Place place, Problems problems)
    {
        columns = [.. unused.Take(Limits.MostAttributes).Select(heading => (heading, new List<string>()))];
        if (unused.Count > columns.Count)
        {
            problems.Warn(
                place,
                $"Only {Limits.MostAttributes} attributes are kept, and {unused[columns.Count].Quoted} is beyond them.",
                "Remove the columns that you do not need.");
        }
    }

    public void Add(TableRow row)
    {
        foreach (var (heading, values) in columns)
        {
            var text = FormulaGuard.Remove(heading.CellOf(row));
            values.Add(seen.TryAdd(text, text) ? text : seen[text]);
        }
    }

    /// <summary>A name that the results use already gets a number, so that no two of their columns are alike.</summary>
    public List<UnitAttribute> ToAttributes()
    {
        var taken = OutbreakMap.TakenHeadings.Append("Type").Select(Names.Fold).ToHashSet();
        return columns.ConvertAll(column =>
        {
            var written = FormulaGuard.Remove(column.Heading.Text).ReplaceLineEndings(" ");
            var name = written;
            for (var number = 2; !taken.Add(Names.Fold(name)); number++)
            {
                name = $"{written} {number}";
            }

            return new UnitAttribute(name, column.Values);
        });
    }
}

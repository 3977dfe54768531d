using Holdfast.Livestock.Input.Populations.Columns;

namespace Holdfast.Livestock.Input.Records;

/// <summary>A column that a table of records may have.</summary>
/// <param name="Headings">The usual one first.</param>
internal sealed record RecordColumn(bool IsRequired, params string[] Headings)
{
    /// <summary>The places of the cells that could head it, the likeliest first.</summary>
    public List<int> FindIn(string[] cells)
    {
        var names = Array.ConvertAll(cells, cell => new Heading(cell, 0));
        return
        [
            .. from known in Headings.Select(Names.Fold)
               from place in Enumerable.Range(0, cells.Length)
               where names[place].Whole == known || (names[place].HasBrackets && names[place].Name == known)
               select place,
        ];
    }
}

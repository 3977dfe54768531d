namespace Holdfast.Livestock.Input.Populations;

/// <summary>
/// Reports what is wrong in the rows of a population. Each kind of fault is spelt out a few times and then only
/// counted, so that one bad column cannot hide the other problems.
/// </summary>
/// <param name="placeOf">The place of a row, or of a field in the row that is being read.</param>
internal sealed class RowProblems(Func<long, UnitField?, Place> placeOf, Problems problems)
{
    private const int MostSpeltOut = 5;

    private readonly OrderedDictionary<string, Repeats> kinds = [];

    public bool HasErrors => kinds.Count > 0;

    public Problems Problems => problems;

    public Place PlaceOf(long position, UnitField? field = null) => placeOf(position, field);

    /// <param name="kind">What such rows have, as in "12 more rows have a bad size".</param>
    public void Error(string kind, long position, UnitField? field, string cause, string cure)
    {
        if (!kinds.TryGetValue(kind, out var repeats))
        {
            kinds[kind] = repeats = new Repeats();
        }

        repeats.Last = position;
        repeats.Count++;
        if (repeats.Count <= MostSpeltOut)
        {
            problems.Error(placeOf(position, field), cause, cure);
        }
        else
        {
            repeats.FirstCounted ??= new Problem(placeOf(position, field), cause, cure, IsWarning: false);
        }
    }

    public void ReportRepeats()
    {
        foreach (var (kind, repeats) in kinds)
        {
            if (repeats.FirstCounted is var (place, cause, cure, _))
            {
                var count = repeats.Count - MostSpeltOut;
                var all = $"{count:N0} more rows have {kind}, from here to {PlaceOf(repeats.Last).Spot}.";
                problems.Error(place, count == 1 ? cause : all, cure);
            }
        }
    }

    private sealed class Repeats
    {
        public long Count { get; set; }

        public long Last { get; set; }

        public Problem? FirstCounted { get; set; }
    }
}

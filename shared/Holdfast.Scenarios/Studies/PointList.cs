using Holdfast.Sdk.Readers;

namespace Holdfast.Scenarios.Studies;

/// <summary>Points from a file whose headings are scenario keys: a design, or a calibration's posterior.</summary>
public sealed class PointList
{
    private const string Weight = "Weight";

    /// <summary>Holdfast's own files of points have these beside their keys.</summary>
    private static readonly string[] OtherColumns = [StudyPlan.PointColumn, Weight, "Distance"];

    private readonly Sheet sheet;
    private readonly int[] columns;

    /// <summary>For a posterior, the sum of the weights up to and including each point.</summary>
    private double[] cumulativeWeights = [];

    private PointList(Sheet sheet)
    {
        this.sheet = sheet;
        columns = [.. sheet.Headings.Index().ExceptBy(OtherColumns, each => each.Item).Select(each => each.Index)];
        Keys = Array.ConvertAll(columns, column => sheet.Headings[column]);
    }

    public IReadOnlyList<string> Keys { get; }

    public int Count => sheet.Count;

    /// <summary>The value of each key, in YAML.</summary>
    public string[] this[int point] => Select(sheet[point]);

    /// <summary>The point of a posterior that an iteration uses. It is the same in every arm of a sweep.</summary>
    public int Draw(long seed, int iteration)
    {
        var unit = RandomKey.Of(seed, iteration).With("posterior").Stream().NextOpenUniform();
        var target = unit * cumulativeWeights[^1];
        return Array.BinarySearch(cumulativeWeights, target) is var place && place < 0 ? ~place : place;
    }

    /// <returns>Null if an error was reported.</returns>
    internal static PointList? ReadDesign(SettingReader key, Problems problems)
    {
        if (Sheet.Read(key, StudyKeys.MostPoints, problems) is not { } sheet)
        {
            return null;
        }

        var list = new PointList(sheet);
        return PointKeys.Check(list.Keys, sheet.HeadingsPlace, problems) && list.HasEveryCell(problems) ? list : null;
    }

    /// <inheritdoc cref="ReadDesign"/>
    internal static PointList? ReadPosterior(SettingReader key, Problems problems)
    {
        if (ReadDesign(key, problems) is not { } list)
        {
            return null;
        }

        var column = Array.IndexOf(list.sheet.Headings, Weight);
        var weights = Enumerable.Range(0, list.Count)
            .Select(point => column < 0 ? 1 : list.sheet.ReadNumber(point, column))
            .ToList();
        var sum = 0.0;
        list.cumulativeWeights = [.. weights.Select(weight => sum += weight)];
        if (weights.Exists(weight => weight < 0) || sum is 0 or double.PositiveInfinity)
        {
            key.Error("The weights cannot be used.", "Give weights of at least 0, and some above 0.");
        }

        return problems.HasErrors ? null : list;
    }

    private string[] Select(string[] cells) => Array.ConvertAll(columns, column => cells[column]);

    private bool HasEveryCell(Problems problems)
    {
        var errorsBefore = problems.ErrorCount;
        for (var point = 0; point < Count; point++)
        {
            // YAML would take a spreadsheet's #VALUE! for a comment, and the key would get its default.
            foreach (var (key, cell) in Keys.Zip(this[point]).Where(each => each.Second is "" or ['#', ..]))
            {
                var cause = cell == "" ? $"{key} is empty." : $"{key} is {cell}, which is no value.";
                problems.Error(sheet.PlaceOf(point), cause, "Give a value, or null to remove the key.");
            }
        }

        return problems.ErrorCount == errorsBefore;
    }
}

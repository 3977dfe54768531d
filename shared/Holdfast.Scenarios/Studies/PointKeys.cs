namespace Holdfast.Scenarios.Studies;

/// <summary>Which keys a point may set. The others say how the whole run goes.</summary>
internal static class PointKeys
{
    private const int MostKeys = 100;

    private static readonly string[] Sections = ["parameters", "seed", "until", "warm-up"];

    /// <returns>False if an error was reported.</returns>
    public static bool Check(IReadOnlyList<string> keys, Place place, Problems problems)
    {
        var errorsBefore = problems.ErrorCount;
        if (keys.Count is 0 or > MostKeys)
        {
            problems.Error(place, $"There are {keys.Count} keys.", $"Give from 1 to {MostKeys}.");
        }

        foreach (var key in keys.Where(key => !Sections.Contains(key.Split('.')[0])))
        {
            problems.Error(
                place,
                $"'{key}' is not a key that a study can vary.",
                $"Give seed, until, warm-up, or a parameter by its whole name, such as parameters.{key}.");
        }

        return problems.ErrorCount == errorsBefore;
    }
}

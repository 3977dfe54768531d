namespace Holdfast.Scenarios.Sweeps;

/// <summary>Makes an arm of every combination of the listed arms and the varied values.</summary>
public static class ArmGrid
{
    public const int MostArms = 100;

    private static readonly string[] PairingKeys = ["seed", "iterations", "first-iteration"];

    /// <exception cref="SweepRefusedException">They do not make a sweep.</exception>
    public static List<Arm> Of(SweepDesign design) =>
        Of(design.Arms.Count == 0 ? null : [.. design.Arms.Select(Read)], design.Vary);

    /// <inheritdoc cref="Of(SweepDesign)"/>
    public static List<Arm> Of(List<Arm>? listed, IReadOnlyList<string> variations)
    {
        var axes = Variation.ReadAll(variations);
        if (listed is not null)
        {
            axes.Insert(0, listed);
        }

        var count = axes.Aggregate(1.0, (product, axis) => product * axis.Count);
        if (count is < 2 or > MostArms)
        {
            throw Refusal(
                $"A sweep has from 2 to {MostArms} arms, and this one has {count:N0}. "
                + (count < 2 ? "Give more, as in --vary KEY=V1,V2 or --arms FILE." : "Vary fewer values at once."));
        }

        var arms = axes.Aggregate(Cross).Select(WithShowableName).ToList();
        arms.ForEach(CheckKeys);
        return arms.CountBy(arm => arm.Name).FirstOrDefault(each => each.Value > 1).Key is { } twice
            ? throw Refusal($"Two arms are called '{twice}'. Remove or rename one.")
            : arms;
    }

    /// <returns>The name of the one that is asked for, or else of the first.</returns>
    public static string FindBaseline(List<Arm> arms, string? asked)
    {
        var name = asked ?? arms[0].Name;
        return arms.Exists(arm => arm.Name == name)
            ? name
            : throw Refusal(
                $"--baseline cannot be '{name}'. Give one of '{string.Join("', '", arms.Select(arm => arm.Name))}'.");
    }

    private static Arm Read(ArmDesign arm) =>
        !string.IsNullOrWhiteSpace(arm.Name) && arm.Set.All(each => each.Contains('='))
        ? new Arm(arm.Name, [.. arm.Set.Select(ScenarioChange.Parse)])
        : throw Refusal($"The arm '{arm.Name}' cannot be read. Give it a name, and write each change as KEY=VALUE.");

    private static List<Arm> Cross(List<Arm> first, List<Arm> second) =>
        [.. first.SelectMany(_ => second, (a, b) => new Arm($"{a.Name}, {b.Name}", [.. a.Changes, .. b.Changes]))];

    /// <summary>A name that is cut takes the arm's number, since what set it apart may be lost.</summary>
    private static Arm WithShowableName(Arm arm, int place)
    {
        var name = string.Concat(arm.Name.Select(letter => char.IsControl(letter) ? ' ' : letter));
        var ending = $"... #{place + 1}";
        if (name.Length > ScenarioLoader.MostNameLength)
        {
            var kept = ScenarioLoader.MostNameLength - ending.Length;
            name = name[..(char.IsLowSurrogate(name[kept]) ? kept - 1 : kept)] + ending;
        }

        return arm with { Name = name };
    }

    private static void CheckKeys(Arm arm)
    {
        var keys = new HashSet<string>();
        foreach (var key in arm.Changes.Select(change => change.Key))
        {
            var trouble =
                PairingKeys.Contains(key) ? $"changes {key}, which pairing needs equal. Set it for the whole sweep."
                : key == "name" ? "changes name, which the sweep sets. Name arms in an --arms file."
                : !keys.Add(key) ? $"sets {key} twice. Keep one."
                : null;
            if (trouble is not null)
            {
                throw Refusal($"The arm '{arm.Name}' {trouble}");
            }
        }
    }

    private static SweepRefusedException Refusal(string message) => new(message.ReplaceLineEndings(" "));
}

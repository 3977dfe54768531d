using Holdfast.Simulator.Faults;

namespace Holdfast.Simulator.Recipes;

/// <summary>A cluster, its runs, and what befalls them.</summary>
/// <param name="Pace">What a look at the clock costs a worker in a turn.</param>
/// <param name="Faults">In the order in which they strike.</param>
internal sealed record Recipe(
    int Workers, int Standbys, TimeSpan Pace, IReadOnlyList<RunRecipe> Runs, IReadOnlyList<Fault> Faults)
{
    public bool HasMeddler { get; init; }

    /// <summary>For each message of a run.</summary>
    public double StrikeChance { get; init; }

    public static Recipe Draw(Dice dice)
    {
        var workers = dice.Pick(1, 2, 3, 3, 4, 4, 5, 6, 8);
        RunRecipe[] runs = [.. Enumerable.Range(0, dice.Pick(1, 1, 1, 2)).Select(_ => RunRecipe.Draw(dice, workers))];

        // Each trial has only some kinds, so that none is drowned by the rest.
        var all = Enum.GetValues<Fault>();
        var share = dice.Pick(0.1, 0.3, 1);
        Fault[] kinds = [.. all.Where(_ => dice.Chance(share)), dice.Pick(all)];
        Fault[] faults = [.. Enumerable.Range(0, dice.Between(1, 16)).Select(_ => dice.Pick(kinds))];
        return new Recipe(workers, dice.Between(0, 1), dice.Seconds(0.001, 0.03), runs, faults)
        {
            HasMeddler = dice.Chance(0.4),
            StrikeChance = dice.Pick(0.02, 0.05, 0.2),
        };
    }

    public override string ToString() =>
        $"{Workers} workers, {Standbys} standbys, {string.Join(", ", Faults)}\n{string.Join('\n', Runs)}";
}

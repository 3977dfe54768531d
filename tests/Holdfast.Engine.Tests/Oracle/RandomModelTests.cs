namespace Holdfast.Engine.Tests.Oracle;

/// <summary>Set HOLDFAST_TEST_SEEDS to a whole number to try that many times as many models.</summary>
public sealed class RandomModelTests
{
    private static readonly int Effort =
        int.TryParse(Environment.GetEnvironmentVariable("HOLDFAST_TEST_SEEDS"), out var times) ? times : 1;

    [Fact]
    public void Conservative_runs_match_the_sequential_engine_on_any_cut() =>
        Compare(1, 80, Recipe.Draw, random => Way.Draw(random, isOptimistic: false));

    [Fact]
    public void Optimistic_runs_match_the_sequential_engine_though_they_undo_events()
    {
        var outcomes = Compare(2, 150, Recipe.Draw, random => Way.Draw(random, isOptimistic: true));

        Assert.InRange(outcomes.Count(outcome => outcome.Undone > 0), outcomes.Count / 4, outcomes.Count);
    }

    [Fact]
    public void A_run_may_be_saved_and_go_on_with_another_cut_in_the_other_mode()
    {
        var outcomes = Compare(
            3,
            120,
            Recipe.Draw,
            random => Way.Draw(random, random.Pick(false, true)) with { Moves = 4, LongestRound = random.Pick(9, 99) });

        Assert.True(outcomes.Count(outcome => outcome is { Moves: > 0, Undone: > 0 }) > outcomes.Count / 10);
    }

    [Fact]
    public void A_run_may_go_on_from_its_saved_state_after_every_step() => Compare(
        4,
        12,
        random => Recipe.Draw(random) with { Budget = 10, FirstEvents = 2 },
        random => Way.Draw(random, random.Pick(false, true)) with { ReloadsEveryStep = true });

    [Fact]
    public void Windows_of_thousands_of_events_keep_the_order() =>
        Compare(5, 6, Recipe.DrawCrowded, random => Way.Draw(random, random.Pick(false, true)) with { Moves = 1 });

    [Fact]
    public void An_exception_is_blamed_on_the_same_entity_and_time_in_every_way()
    {
        var outcomes = Compare(
            6,
            80,
            random => Recipe.Draw(random) with { FaultChance = random.Pick(0.001, 0.003, 0.1) },
            random => Way.Draw(random, random.Pick(false, true, true)) with { Moves = random.Next(2) });

        Assert.Contains(outcomes, outcome => outcome is { Fault: not null, Undone: > 0 });
    }

    [Fact]
    public void Events_that_will_be_undone_do_not_count_against_the_limit_on_pending_events() => Compare(
        7,
        40,
        random =>
        {
            // A window is run entity by entity, so for a moment it may hold somewhat more than one queue would.
            var recipe = Recipe.Draw(random);
            var most = (2 * new SequentialEngine(recipe).Run().MostPending) + 2;
            return recipe with { Settings = recipe.Settings with { MostPending = most } };
        },
        random => Way.Draw(random, isOptimistic: true));

    private static List<Outcome> Compare(int series, int cases, Func<Random, Recipe> draw, Func<Random, Way> drawWay)
    {
        var outcomes = new List<Outcome>();
        foreach (var seed in Enumerable.Range(series * 1_000_000, cases * Effort))
        {
            var random = new Random(seed);
            var (recipe, way) = (draw(random), drawWay(random));
            try
            {
                outcomes.Add(Compare(recipe, way));
            }
            catch (Exception exception)
            {
                throw new InvalidOperationException($"Seed {seed} failed: {recipe}, {way}", exception);
            }
        }

        return outcomes;
    }

    private static Outcome Compare(Recipe recipe, Way way)
    {
        var (model, expected) = (new RandomModel(recipe), new SequentialEngine(recipe).Run());
        var alone = Simulation.Run(model, new Way(), recipe.Settings);
        var outcome = Simulation.Run(model, way, recipe.Settings);
        Assert.Equal(expected.Fault, alone.Fault);
        Assert.Equal(expected.Fault, outcome.Fault);
        if (expected.Fault is not null)
        {
            return outcome;
        }

        // Each entity writes its final state as rows, so these cover it.
        Assert.Equal(Row.InOrder(expected.Rows), outcome.Rows);
        Assert.Equal(expected.Events, outcome.Events);
        var metrics = outcome.Metrics;
        Assert.Equal(expected.Events, metrics["events"]);
        foreach (var (name, value, tolerance) in expected.Statistics.Measure(expected.Now))
        {
            Assert.Equal(value, metrics[name], tolerance);
        }

        Assert.Equal(alone.Tables.SelectMany(rows => rows), outcome.Tables.SelectMany(rows => rows));
        Assert.Equal(alone.StateHash, outcome.StateHash);
        return outcome;
    }
}

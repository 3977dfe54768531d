using Holdfast.Profiler.Forecasts;
using Holdfast.Profiler.Learning;

namespace Holdfast.Platform.Tests.Forecasts;

public sealed class ForecastTests
{
    private Knowledge? knowledge;

    [Fact]
    public void What_was_learned_from_one_seed_beats_the_last_value_on_another()
    {
        var untrained = Train();
        var trained = new ImaginedRun(Know).PlayForetold(seed: 2, rounds: 200);

        Assert.InRange(trained.Forecast, 0.9, 1);
        Assert.InRange(trained.LastValue, 0, 0.85);
        Assert.InRange(untrained.Forecast, 0, 0.87);
        Assert.Equal((0, true), (untrained.LearnedRounds, trained.LearnedRounds > 190));
    }

    [Fact]
    public void On_a_random_walk_where_the_features_mislead_it_falls_back_to_the_last_value()
    {
        Train();
        var (run, random, seconds) = (new ImaginedRun(Know), new Random(3), 0.15);
        var fallbacks = 0;
        for (var round = 0; round < 200; round++)
        {
            seconds *= Math.Exp(0.3 * (random.NextDouble() - random.NextDouble()));
            var forecast = run.Profile.Observe(run.Close(seconds, feature: random.Next(100, 200)))!;
            fallbacks += Math.Abs((forecast.SumByShard(forecast.Ahead[0])[0] / seconds) - 1) < 1e-5 ? 1 : 0;
        }

        Assert.NotNull(run.Profile.Forecaster.InUse);
        Assert.InRange(fallbacks, 100, 200);
        Assert.InRange(run.Outlook.Accuracy!.LearnedRounds, 0, 10);
        Assert.Equal(run.Outlook.Accuracy.LastValue, run.Outlook.Accuracy.Forecast, tolerance: 0.01);
    }

    [Fact]
    public void Each_band_of_the_last_value_has_a_regressor_of_its_own()
    {
        // One input has opposite effects on light and heavy steps.
        var random = new Random(4);
        var samples = Enumerable.Range(0, 1600).Select(index =>
        {
            var input = random.Next(2) - 0.5f;
            return new[] { index < 800 ? input : -input, 1, index, input };
        });

        var regressor = StagedRegressor.Fit([.. samples]);

        Assert.Equal([399f, 799, 1199, 1599], regressor.Bands.Select(band => band.Top));
        Assert.Equal(0.5, regressor.Predict([0, 1, 100, 0.5f]), tolerance: 0.05);
        Assert.Equal(-0.5, regressor.Predict([0, 1, 5000, 0.5f]), tolerance: 0.05);
    }

    [Fact]
    public void Samples_that_are_all_alike_train_without_harm()
    {
        var regressor = StagedRegressor.Fit([.. Enumerable.Repeat(new[] { 0.25f, 1, 1, 1 }, 100)]);

        Assert.InRange(regressor.Predict([0, 1, 1, 1]), 0, 0.26);
    }

    [Fact]
    public void Nothing_is_learned_while_the_last_value_is_good_or_nobody_could_use_a_forecast()
    {
        var (calm, random) = (new ImaginedRun(Know), new Random(5));
        for (var round = 0; round < 50; round++)
        {
            var forecast = calm.Profile.Observe(calm.Close(0.1 + (0.002 * random.NextDouble())))!;
            Assert.All(forecast.Ahead, costs => Assert.Equal(forecast.Latest.Bytes, costs.Bytes));
        }

        new ImaginedRun(Know) { Plan = calm.Plan with { Balancing = BalancingPolicy.None } }.PlayForetold(1, 50);

        Assert.Null(knowledge);
    }

    [Fact]
    public void Bad_figures_give_no_unsound_forecast_and_spoil_no_training()
    {
        Train();
        var (run, random) = (new ImaginedRun(Know), new Random(6));
        float[] bad = [float.NaN, -1, float.PositiveInfinity, float.MaxValue, 0, 1e9f];
        for (var round = 0; round < 400; round++)
        {
            var figure = bad[random.Next(bad.Length)];
            var closed = run.Close(0.1 * (1 + random.NextDouble()), random.Next(3) == 0 ? figure : 150, round - 200);
            var (shard, measure) = (closed.Shards[1], closed.Shards[1].Measure);
            var torn = measure.Features! with { Tiles = Floats.Of([figure, figure, 3]) };
            shard = random.Next(8) switch
            {
                0 => shard with { WorkSeconds = figure },
                1 => shard with { Measure = measure with { TileSeconds = Floats.Of([figure, 0, 0, 0]) } },
                2 => shard with { Measure = measure with { Features = torn } },
                3 => shard with { Measure = new ShardMeasure() },
                4 => shard with { Steps = -1 },
                _ => shard,
            };

            var forecast = run.Profile.Observe(closed with { Shards = [closed.Shards[0], shard], Checkpoint = round });

            Assert.True(forecast?.IsSound() ?? round == 0);
        }

        knowledge!.Train();
        var figures = knowledge.TrainingSets.SelectMany(lesson => lesson.ListSamples()).SelectMany(sample => sample);
        Assert.True(figures.All(float.IsFinite));
        Assert.True(double.IsFinite(run.Outlook.Accuracy!.Forecast));
    }

    [Theory]
    [InlineData(0.05, 1)]
    [InlineData(0.1, 0.5)]
    public void A_worker_whose_tiles_slow_down_is_slow_only_if_the_worlds_work_does_too(double world, double speed)
    {
        var run = new ImaginedRun();
        RoundForecast? forecast = null;
        for (var round = 0; round < 10; round++)
        {
            var closed = run.Close(0.1);
            var measure = closed.Shards[1].Measure with { TileSeconds = Floats.Of([0.025f, 0.025f, 0.025f, 0.025f]) };
            var slowed = closed.Shards[1] with { WorkSeconds = 0.1 + world, Measure = measure };
            forecast = run.Profile.Observe(round < 3 ? closed : closed with { Shards = [closed.Shards[0], slowed] });
        }

        Assert.Equal(speed, forecast!.Speeds["worker-1"] / forecast.Speeds["worker-0"], tolerance: 0.01);
        Assert.Equal(0.1 + world, forecast.SumByShard(forecast.Ahead[0])[1] / forecast.Speeds["worker-1"], 0.01);
    }

    [Fact]
    public void Pauses_that_fall_on_one_tile_after_another_do_not_shrink_a_shards_forecast()
    {
        var (run, random) = (new ImaginedRun(), new Random(7));
        var sum = 0.0;
        for (var round = 0; round < 200; round++)
        {
            var seconds = 0.1 * (0.9 + (0.2 * random.NextDouble()));
            var (closed, costs) = (run.Close(seconds), new float[4]);
            Array.Fill(costs, (float)(seconds / 40));
            costs[random.Next(4)] *= 17;
            var shards = closed.Shards
                .Select(shard => shard with { Measure = shard.Measure with { TileSeconds = Floats.Of(costs) } });
            var forecast = run.Profile.Observe(closed with { Shards = [.. shards] })!;
            sum += forecast.SumByShard(forecast.Ahead[0])[0] / forecast.Speeds["worker-0"];
        }

        Assert.Equal(0.1, sum / 200, tolerance: 0.002);
    }

    [Fact]
    public void Work_that_grows_with_age_is_forecast_across_long_rounds_before_any_training()
    {
        var (run, done) = (new ImaginedRun(), 0);
        RoundForecast? forecast = null;
        for (var steps = 4; steps <= 256; steps *= 2)
        {
            var stepSeconds = 0.001 * (done + (steps / 2.0));
            var (closed, place) = (run.Close(stepSeconds), new IterationPlace(1, done += steps, 0));
            var shards = closed.Shards
                .Select(shard => shard with { Steps = steps, WorkSeconds = steps * stepSeconds, Place = place });
            forecast = run.Profile.Observe(closed with { Shards = [.. shards], NextSteps = 2 * steps });
        }

        Assert.Equal(0.001 * (done + 256), forecast!.SumByShard(forecast.Ahead[0])[0], tolerance: 0.03);
    }

    [Fact]
    public void A_worker_wrongly_thought_very_slow_does_not_multiply_its_shards_forecast()
    {
        var (run, forecaster) = (new ImaginedRun(), new RunForecaster(_ => null));
        var speeds = new Dictionary<string, double> { ["worker-0"] = 1, ["worker-1"] = 0.02 };
        for (var round = 0; round < 100; round++)
        {
            var seconds = round % 2 == 0 ? 0.1 : 0.11;
            float[] costs = [.. Enumerable.Range(0, 8).Select(tile => (float)(seconds / 8 * (tile < 4 ? 1 : 0.02)))];
            forecaster.Forecast(run.Close(seconds), costs, fixedSeconds: seconds / 2 * (1 + 0.02) / 2, speeds);
        }

        Assert.InRange(forecaster.Outlook!.StepSeconds[0], 0.1, 0.13);
    }

    [Fact]
    public void A_state_that_grows_by_a_fifth_is_forecast_to_go_on_growing()
    {
        var run = new ImaginedRun();
        for (var number = 1; number <= 5; number++)
        {
            var closed = run.Close(0.1, stateBytes: (long)(1e6 * Math.Pow(1.2, number)));
            run.Profile.Observe(closed with { Checkpoint = number });

            // A snapshot for a backup is no checkpoint.
            run.Profile.Observe(run.Close(0.1, stateBytes: 5));
        }

        Assert.Equal(5, run.Outlook.Checkpoint);
        Assert.Equal(Math.Pow(1.2, 6), run.Outlook.CheckpointBytes[1] / 1e6, tolerance: 0.001);
    }

    [Fact]
    public void Accuracy_is_one_minus_the_mean_relative_error_over_the_heavier_half_of_the_steps()
    {
        var card = new ErrorSummary();
        card.Count(roundSteps: 4, stepSeconds: 2, error: 0.2, lastValueError: 0.5, isLearned: true);
        card.Count(roundSteps: 4, stepSeconds: 1, error: 9, lastValueError: 9, isLearned: false);
        card.Count(roundSteps: 2, stepSeconds: 3, error: 0.05, lastValueError: 0, isLearned: false);

        var accuracy = card.Summarise()!;

        Assert.Equal((3, 10, 1), (accuracy.Rounds, accuracy.Steps, accuracy.LearnedRounds));
        Assert.Equal(1 - (((2 * 0.05) + (3 * 0.2)) / 5), accuracy.Forecast, tolerance: 1e-12);
        Assert.Equal(1 - (3 * 0.5 / 5), accuracy.LastValue, tolerance: 1e-12);
    }

    [Fact]
    public void A_forecast_is_judged_by_the_round_after_it()
    {
        var run = new ImaginedRun();
        run.Profile.Observe(run.Close(0.1));
        Assert.Null(run.Outlook.Accuracy);

        run.Profile.Observe(run.Close(0.4));

        Assert.Equal(0.25, run.Outlook.Accuracy!.Forecast, tolerance: 1e-6);
        Assert.Equal(0.25, run.Outlook.Accuracy.LastValue, tolerance: 1e-6);
    }

    private Knowledge Know(Topic topic) => knowledge ??= new Knowledge(topic);

    private ForecastAccuracy Train()
    {
        var accuracy = new ImaginedRun(Know).PlayForetold(seed: 1, rounds: 600);
        knowledge!.Train();
        return accuracy;
    }
}

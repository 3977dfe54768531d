namespace Holdfast.Engine.Tests.Devs;

public sealed class BadModelTests
{
    [Theory]
    [InlineData("pump.oot", "out", "plant.pump.oot, which is no output. Did you mean 'out'?")]
    [InlineData("pump.out", "pomp.in", "plant.pomp, and there is no such model. Did you mean 'pump'?")]
    [InlineData("out", "pump.in", "plant.out, which is no input")]
    [InlineData("pump.out", "pump.real", "to plant.pump.real joins a port of Int32 to one of Double")]
    [InlineData("in", "out", "is in a loop with no atomic model")]
    public void A_faulty_coupling_is_named_by_its_path(string from, string to, string message)
    {
        var error = Assert.Throws<ArgumentException>(() => Plant(plant => plant.Couple(from, to)));

        Assert.Contains(message, error.Message);
        Assert.Contains("plant.", error.Message);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void A_bad_time_advance_fails_the_run_under_the_models_path(double advance)
    {
        var model = Plant(plant => plant, 3, advance);

        var fault = Simulation.Run(model, new Way(2)).Fault!;

        Assert.Equal(("plant.pump", 3.0), (model.NameOf(fault.Entity!.Value), fault.Time));
        Assert.Contains($"time advance is {advance}", fault.Message);
    }

    [Theory]
    [MemberData(nameof(Way.Usual), MemberType = typeof(Way))]
    public void An_endless_cycle_of_zero_time_is_diagnosed(int shards, bool isOptimistic)
    {
        var model = Plant(plant => plant, [4, .. new double[1000]]);

        var fault = Simulation.Run(model, new(shards, isOptimistic), new() { MostMicrosteps = 50 }).Fault!;

        Assert.Equal(4, fault.Time);
        Assert.Contains("endless cycle", fault.Message);
    }

    [Fact]
    public void A_model_cannot_be_put_in_two_places_or_inside_itself()
    {
        var (outer, inner) = (new Coupled(), new Coupled());
        outer.Add("inner", inner);

        Assert.Throws<ArgumentException>(() => outer.Add("again", inner));
        Assert.Throws<ArgumentException>(() => inner.Add("outer", outer));
    }

    [Fact]
    public void Any_depth_is_flattened()
    {
        var model = new Network(each =>
        {
            var level = new Coupled().AddInput<int>("in").Add("x", each.Waiting(2)).Couple("in", "x.in");
            for (var depth = 0; depth < 30_000; depth++)
            {
                level = new Coupled().AddInput<int>("in").Add("x", level).Couple("in", "x.in");
            }

            return level.Add("source", each.Waiting(1, 1)).Couple("source.out", "x.in");
        });

        Assert.Equal("2@1 external 1 100", Simulation.Run(model, new Way()).Rows[^1].Cells);
    }

    /// <summary>The plant's output is fed back to its input.</summary>
    private static Network Plant(Func<Coupled, Coupled> couple, params double[] advances) => new(each =>
    {
        var plant = new Coupled().AddInput<int>("in").AddOutput<int>("out").Add("pump", each.Waiting(1, advances));
        return new Coupled().Add("plant", couple(plant)).Couple("plant.out", "plant.in");
    });
}

using Holdfast.Embedded;
using MyModel;

namespace Holdfast.Platform.Tests.OwnCode;

public sealed class LibraryTests : FolderTest
{
    private static readonly Simulation[] Templates =
    [
        Simulation.Of(keys => new Network(keys)).With("until", 100),
        Simulation.Of(keys => new Rumour(keys)).With("parameters.chance", 0.5),
        Simulation.Of(_ => new Shop()).With("until", 1000),
    ];

    [Fact]
    public async Task Runs_at_once_on_three_workers_give_what_they_give_in_turn_on_one()
    {
        List<string> inTurn = [];
        foreach (var simulation in Templates)
        {
            inTurn.Add((await (simulation with { Workers = 1 }).Run(Stop)).Digest);
        }

        var twice = Templates.Concat(Templates);
        var atOnce = await Task.WhenAll(twice.Select(each => (each with { Workers = 3 }).Run(Stop)));

        Assert.Equal([.. inTurn, .. inTurn], atOnce.Select(result => result.Digest));
    }

    [Fact]
    public async Task A_result_has_its_metrics_and_its_rows()
    {
        var result = await Templates[1].With("iterations", 2).Run(Stop);

        Assert.Equal(1000, result.Metrics["knowing"]);
        Assert.Equal(["1", "2"], result.Rows("iterations").Select(row => row["Run"]));
        Assert.Equal(120, result.Rows("steps").Count());
    }
}

using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Summaries;
using MathNet.Numerics.Statistics;

namespace Holdfast.Platform.Tests.Results;

/// <summary>Summaries of random tables, against Math.NET's statistics of the same values.</summary>
public sealed class SummaryTests : FolderTest
{
    private static readonly ColumnPlan[] Columns =
    [
        new("Day"), new("today") { IsPerStep = true }, new("total"), new("late", CellKind.Real),
        new("note", CellKind.Text),
    ];

    [Theory]
    [InlineData(2, 0)]
    [InlineData(300, 0)]
    [InlineData(5400, 0.02)]
    public async Task Outcomes_and_curves_have_the_statistics_of_their_values(int iterations, double percentileSlack)
    {
        var runs = MakeRuns(iterations);
        await Summarise(runs);

        var (outcomes, curves) = (Read("summary.csv"), Read("daily-summary.csv"));
        Assert.Equal(["Day", "today", "total", "late"], outcomes.Select(cells => cells[0]));
        Assert.Equal(3 * runs.Max(run => run.Count), curves.Count);
        foreach (var (column, cells) in outcomes.Index())
        {
            AssertDescribes(runs.Select(run => run[^1][column]), cells[2..], percentileSlack);
        }

        foreach (var cells in curves)
        {
            var (column, day) = (Array.FindIndex(Columns, each => each.Name == cells[0]), int.Parse(cells[1]));
            var values = runs.Select(run => day > run.Count && column == 1 ? 0 : run.Take(day).Last()[column]);
            AssertDescribes(values, cells[2..], percentileSlack);
            Assert.Equal($"{runs.Count(run => run.Count >= day)}", cells[^1]);
        }
    }

    private static List<List<double[]>> MakeRuns(int iterations)
    {
        var random = new Random(iterations);
        return [.. Enumerable.Range(0, iterations).Select(MakeRun)];

        // The first and the last are the longest, so that batches end on different days.
        List<double[]> MakeRun(int number)
        {
            var (rows, total) = (new List<double[]>(), 0);
            var days = number == 0 ? 11 : number == iterations - 1 ? 13 : random.Next(1, 9);
            for (var day = 1; day <= days; day++)
            {
                var today = random.Next(300);
                rows.Add([day, today, total += today, day < 3 ? double.NaN : random.NextDouble() - 0.5]);
            }

            return rows;
        }
    }

    private static void AssertDescribes(IEnumerable<double> cells, string[] figures, double percentileSlack)
    {
        var values = cells.Where(double.IsFinite).ToArray();
        Assert.Equal($"{values.Length}", figures[9]);
        if (values.Length == 0)
        {
            Assert.All(figures[..9], figure => Assert.Equal("", figure));
            return;
        }

        double[] exact = [values.Mean(), values.StandardDeviation(), values.Min(), values.Max()];
        foreach (var (expected, figure) in exact.Zip(figures))
        {
            Assert.Equal(expected, figure == "" ? double.NaN : double.Parse(figure), 1e-6);
        }

        foreach (var (share, figure) in ((double[])[0.05, 0.25, 0.5, 0.75, 0.95]).Zip(figures[4..]))
        {
            Assert.InRange(
                double.Parse(figure),
                values.QuantileCustom(share - percentileSlack, QuantileDefinition.R7) - Slack(),
                values.QuantileCustom(share + percentileSlack, QuantileDefinition.R7) + Slack());
        }

        // Batches can disagree on a whole number, and their mean then lies between two.
        double Slack() => percentileSlack > 0 && Array.TrueForAll(values, double.IsInteger) ? 1 : 1e-6;
    }

    private async Task Summarise(List<List<double[]>> runs)
    {
        static string Line(int run, double[] row) =>
            $"{run + 1},{string.Join(',', row.Select(cell => double.IsNaN(cell) ? "" : $"{cell}"))},{NoteOf(row)}\n";

        // A long row is compared with the one before, and one with quotes is not.
        static string NoteOf(double[] row) => row[1] % 5 == 0 ? "\"a,\nb\"" : new string('x', 40);

        const string Header = "Run,Day,today,total,late,note\n";
        Write("daily.csv", Header + string.Concat(runs.SelectMany((run, at) => run.Select(row => Line(at, row)))));
        Write("iterations.csv", Header + string.Concat(runs.Select((run, at) => Line(at, run[^1]))));
        var store = new FolderStore(Folder, ResultNames.WorkFolder);
        await store.PutJson<TablePlan[]>(
            ResultNames.Tables,
            [new("iterations", true, Columns), new("daily", true, Columns) { HoldsCurves = true }]);
        var summary = new RunSummary(Guid.Empty, RunStatus.Completed, default) { FinishedIterations = runs.Count };
        await RunSummaries.Write(store, store, summary);
    }

    private List<string[]> Read(string name) =>
        [.. File.ReadLines(PathOf(name)).Skip(1).Select(line => line.Split(','))];
}

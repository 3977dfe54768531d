using System.Globalization;
using Holdfast.Embedded;
using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.EventModels;

/// <summary>A test that runs scenarios in this process.</summary>
public abstract class EventModelTest : FolderTest
{
    private int runs;

    protected static string Example(params string[] names) => Path.Combine([Repository.Root, "examples", .. names]);

    protected string Scenario(string yaml) => Write($"scenario-{++runs}.yaml", yaml);

    protected RunRequest Request(string scenario, int workers, params string[] changes)
    {
        var source = new ScenarioSource(scenario)
        {
            Changes =
            [
                .. changes.Select(change => change.Split('=')).Select(parts => new ScenarioChange(parts[0], parts[1])),
            ],
        };
        return new RunRequest(source, PathOf($"run-{++runs}")) { Workers = workers };
    }

    protected async Task<Outcome> Run(string scenario, int workers = 1, params string[] changes)
    {
        var request = Request(scenario, workers, changes);
        var summary = await EmbeddedRun.Run(request, Stop);
        Assert.True(summary.Status == RunStatus.Completed, $"{summary.Status}: {summary.Error}");
        return new Outcome(summary, request.Folder);
    }

    protected IReadOnlyList<Problem> ProblemsOf(string yaml)
    {
        var problems = new Problems();
        ScenarioLoader.Load(new ScenarioSource(Scenario(yaml)), problems);
        return problems.Listed;
    }

    protected static void AssertSame(Outcome expected, Outcome actual)
    {
        Assert.Equal(expected.Summary.Digest, actual.Summary.Digest);
        Assert.Equal(expected.Summary.Events, actual.Summary.Events);
        Assert.Equal(expected.Tables, actual.Tables);
    }

    protected sealed record Outcome(RunSummary Summary, string Folder)
    {
        public Dictionary<string, string> Tables => Directory.GetFiles(Folder, "*.csv")
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), File.ReadAllText);

        public double this[string metric] => Metric(metric).Mean;

        public Metric Metric(string name) => Summary.Metrics.Single(metric => metric.Name == name);

        /// <summary>An empty cell is NaN.</summary>
        public List<double[]> Rows(string table) =>
        [
            .. File.ReadLines(Path.Combine(Folder, $"{table}.csv"))
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), Parse)),
        ];

        private static double Parse(string cell) =>
            cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
    }
}

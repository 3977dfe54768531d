using Holdfast.Embedded;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Runs;

public abstract class GossipTest : FolderTest
{
    private int runs;

    protected Action<int, int, int>? Act { get; set; }

    protected Action? OnWorld { get; set; }

    protected RunRequest Request(int workers, params string[] changes)
    {
        var source = new ScenarioSource(Write("gossip.yaml", "model: gossip"))
        {
            ExtraModels = [new Gossip(Act, OnWorld)],
            Changes =
            [
                .. changes.Select(change => change.Split('=')).Select(parts => new ScenarioChange(parts[0], parts[1])),
            ],
        };
        return new RunRequest(source, PathOf($"run-{++runs}")) { Workers = workers };
    }

    protected Task<Outcome> Run(int workers, params string[] changes) => Run(Request(workers, changes), Stop);

    protected static async Task<Outcome> Run(RunRequest request, CancellationToken cancel) =>
        new(await EmbeddedRun.Run(request, cancel), request.Folder);

    protected static async Task<Outcome> Resume(Outcome earlier, int workers, string? copyTo = null)
    {
        var request = new ResumeRequest(earlier.Folder)
        {
            Workers = workers,
            CopyTo = copyTo,
            ExtraModels = [new Gossip()],
        };
        return new Outcome(await EmbeddedRun.Resume(request, Stop), copyTo ?? earlier.Folder);
    }

    protected static void AssertSame(Outcome expected, Outcome actual)
    {
        Assert.Equal(RunStatus.Completed, actual.Summary.Status);
        Assert.Equal(expected.Summary.Digest, actual.Summary.Digest);
        Assert.Equal((expected.Summary.Steps, expected.Summary.Events), (actual.Summary.Steps, actual.Summary.Events));
        Assert.All(["iterations", "log", "extra"], table => Assert.Equal(expected.Text(table), actual.Text(table)));
    }

    protected sealed record Outcome(RunSummary Summary, string Folder)
    {
        public string Text(string table) => File.ReadAllText(Path.Combine(Folder, $"{table}.csv"));

        public List<string[]> Rows(string table) =>
            [.. Text(table).Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(','))];

        /// <summary>Each iteration's rows as one text, without its number.</summary>
        public Dictionary<string, string> ByIteration(string table) => Rows(table)
            .GroupBy(row => row[0])
            .ToDictionary(rows => rows.Key, rows => string.Join(';', rows.Select(row => string.Join(',', row[1..]))));
    }
}

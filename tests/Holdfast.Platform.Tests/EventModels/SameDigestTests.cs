using System.Text.Json.Nodes;
using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.EventModels;

[Trait("Speed", "Slow")]
public sealed class SameDigestTests : EventModelTest
{
    private const string Phold = "model: phold\nuntil: 20\nparameters: {entities: 100}";
    private const string P2P = "model: p2p\nuntil: 150\noutputs: {overlay: true}\nparameters: {peers: 300}";

    public static MatrixTheoryData<string, string> ModelsAndModes => new([Phold, P2P], ["conservative", "optimistic"]);

    [Theory]
    [MemberData(nameof(ModelsAndModes))]
    public async Task Any_number_of_workers_gives_the_answer_of_one(string yaml, string mode)
    {
        var expected = await Run(Scenario(yaml));

        foreach (var workers in (int[])[1, 2, 5])
        {
            AssertSame(expected, await Run(Scenario(yaml), workers, $"sync.mode={mode}"));
        }
    }

    [Theory]
    [MemberData(nameof(ModelsAndModes))]
    public async Task A_killed_worker_changes_nothing(string yaml, string mode)
    {
        string[] changes =
        [
            $"sync.mode={mode}",
            "checkpoints={policy: fixed, every: 10}",
            "faults=[{kind: kill, worker: 1, step: 35}]",
        ];
        var expected = await Run(Scenario(yaml));

        foreach (var workers in (int[])[1, 2, 5])
        {
            var outcome = await Run(Scenario(yaml), workers, changes);

            AssertSame(expected, outcome);
            Assert.Equal(1, outcome.Summary.Counts.Recoveries);
            Assert.InRange(outcome.Summary.ResumedFrom, 10, 35);
        }
    }

    [Theory]
    [MemberData(nameof(ModelsAndModes))]
    public async Task An_interrupted_run_resumes_on_other_workers_to_the_same_answer(string yaml, string mode)
    {
        var (suspended, until) = await InterruptMidway(Scenario(yaml), $"sync.mode={mode}");
        var expected = await Run(Scenario(yaml), 1, until);

        foreach (var workers in (int[])[1, 5])
        {
            var request = new ResumeRequest(suspended.Folder) { Workers = workers, CopyTo = PathOf($"on-{workers}") };
            var resumed = new Outcome(await EmbeddedRun.Resume(request, Stop), request.CopyTo);

            AssertSame(expected, resumed);
            Assert.Equal(suspended.Summary.Steps, resumed.Summary.ResumedFrom);
        }
    }

    [Theory]
    [InlineData(2, "conservative")]
    [InlineData(5, "optimistic")]
    [InlineData(9, "optimistic")]
    public async Task An_ensemble_gives_the_same_files_and_intervals_on_any_number_of_workers(int workers, string mode)
    {
        var scenario = Scenario($"{P2P}\niterations: 7");
        var expected = await Run(scenario);

        var actual = await Run(scenario, workers, $"sync.mode={mode}");

        AssertSame(expected, actual);
        Assert.Equal($"{IntervalsOf(expected)}", $"{IntervalsOf(actual)}");
        var (mean, interval) = (actual["replacements"], IntervalsOf(actual)["replacements"]!);
        Assert.True((double)interval["low"]! < mean && mean < (double)interval["high"]!);
    }

    private static JsonNode IntervalsOf(Outcome outcome) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(outcome.Folder, "summary.json")))!["intervals"]!;

    /// <summary>A run may end before its first report of progress, and then a longer one is tried.</summary>
    private async Task<(Outcome Suspended, string Until)> InterruptMidway(string scenario, string mode)
    {
        for (var until = 200; ; until *= 2)
        {
            using var interrupt = CancellationTokenSource.CreateLinkedTokenSource(Stop);
            var request = Request(scenario, 2, mode, $"until={until}", "checkpoints={policy: fixed, every: 20}") with
            {
                OnProgress = summary => _ = summary.Steps > 0 ? interrupt.CancelAsync() : null,
            };

            var summary = await EmbeddedRun.Run(request, interrupt.Token);
            if (summary.Status != RunStatus.Completed)
            {
                Assert.Equal(RunStatus.Suspended, summary.Status);
                return (new Outcome(summary, request.Folder), $"until={until}");
            }
        }
    }
}

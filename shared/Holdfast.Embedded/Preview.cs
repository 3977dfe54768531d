using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <param name="Error">The approximate value's, as a share of the exact one. Null if that is 0 and it is not.</param>
public sealed record MetricError(string Name, double Exact, double Approximate, double? Error);

/// <summary>The start of a scenario, run both exactly and approximately.</summary>
public sealed record Preview(RunSummary Exact, RunSummary Approximate)
{
    public IReadOnlyList<MetricError> Errors =>
    [
        .. Exact.Metrics.Zip(Approximate.Metrics)
            .Where(both => both.First.Count > 0 && both.Second.Count > 0)
            .Select(both => Compare(both.First.Name, both.First.Mean, both.Second.Mean)),
    ];

    /// <summary>It keeps no files. The exact run has one worker, which is the quickest with no lookahead.</summary>
    /// <param name="until">The simulated time at which both end, as it was written.</param>
    /// <exception cref="BadInputException">The scenario cannot be used.</exception>
    public static async Task<Preview> Run(RunRequest request, string until, CancellationToken interrupt)
    {
        const string Origin = "--preview";
        var folder = Directory.CreateTempSubdirectory("holdfast-preview-");
        RunRequest With(string name, params ScenarioChange[] changes) => request with
        {
            Folder = Path.Combine(folder.FullName, name),
            OnInterrupt = RunChange.Cancel,
            Scenario = request.Scenario with
            {
                Changes =
                [
                    .. request.Scenario.Changes,
                    new("until", until, Origin),
                    new("iterations", "1", Origin),
                    new("faults", "", Origin),
                    new("replication", "", Origin),
                    .. changes,
                ],
            },
        };

        try
        {
            var rough = With("approximate", new ScenarioChange("sync.mode", "approximate", Origin));
            var approximate = await EmbeddedRun.Run(rough, interrupt);
            var plain = With("exact", new("sync", "", Origin), new("speculation", "", Origin));
            var exact = approximate.Status == RunStatus.Completed
                ? await EmbeddedRun.Run(plain with { Workers = 1, OnWarning = null }, interrupt)
                : approximate;
            return new Preview(exact, approximate);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static MetricError Compare(string name, double exact, double approximate) =>
        new(name, exact, approximate, approximate == exact ? 0 : exact == 0 ? null : (approximate - exact) / exact);
}

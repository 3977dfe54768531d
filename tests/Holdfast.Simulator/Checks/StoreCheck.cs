using Holdfast.Results;
using Holdfast.Results.Parts;
using Holdfast.Simulator.Services;
using static Holdfast.Simulator.Checks.ViolationException;

namespace Holdfast.Simulator.Checks;

/// <summary>Checks what is written to the store, and what a run leaves there.</summary>
internal sealed class StoreCheck(Stage stage)
{
    private readonly RedisRuns runs = stage.Redis.OpenDirectly();
    private readonly HashSet<(string Head, string Name)> everWritten = [];

    public RunSummary? SummaryOf(Guid run) => runs.Summary(run).Result;

    public void CheckWrite(Client client, string head, string name)
    {
        if (runs.Keys(client.Run).Head != head)
        {
            return;
        }

        everWritten.Add((head, name));
        if (name.StartsWith(ResultNames.ManifestPrefix, StringComparison.Ordinal)
            && ReadManifest(client.Run, name) is { } manifest)
        {
            var chunks = KeptCheckpoint.ListChunks(manifest).Select(chunk => (head, chunk.Working));
            Unless(chunks.All(everWritten.Contains), $"{name} was written before its chunks.");
        }
    }

    /// <summary>The same bytes mean that each row is there exactly once.</summary>
    public void CheckEnd(Client client)
    {
        var summary = SummaryOf(client.Run)!;
        var expected = Oracle.Of(client.Recipe.Workload);
        Unless(summary.Status == RunStatus.Completed, $"{summary.Status}: {summary.Error} {summary.ErrorDetails}");
        Unless(summary.Digest == expected.Digest, "A digest is wrong.");
        var files = AssembledStore.Open(runs.Open(client.Run)).Result;
        foreach (var (name, bytes) in expected.Tables)
        {
            Unless(files.Get(name).Result.SequenceEqual(bytes), $"{name} is not what one worker writes.");
        }
    }

    /// <returns>Null if its write stopped halfway.</returns>
    private Manifest? ReadManifest(Guid run, string name)
    {
        var reading = runs.Open(run).GetJson<Manifest>(name);
        return reading.Exception?.InnerException is StoreException ? null : reading.Result;
    }
}

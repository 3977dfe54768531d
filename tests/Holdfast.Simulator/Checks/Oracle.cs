using System.Collections.Concurrent;
using Holdfast.Embedded;
using Holdfast.Results;
using Holdfast.Simulator.Recipes;

namespace Holdfast.Simulator.Checks;

/// <summary>What a workload gives on one worker of the embedded product, with no faults.</summary>
/// <param name="Tables">By the name of the file.</param>
internal sealed record Oracle(string Digest, IReadOnlyDictionary<string, byte[]> Tables)
{
    private static readonly ConcurrentDictionary<Workload, Lazy<Oracle>> Known = new();

    public static Oracle Of(Workload workload) =>
        Known.GetOrAdd(workload, new Lazy<Oracle>(() => Task.Run(() => Ask(workload)).Result)).Value;

    private static async Task<Oracle> Ask(Workload workload)
    {
        var folder = Directory.CreateTempSubdirectory("holdfast-").FullName;
        try
        {
            foreach (var (name, text) in workload.Files)
            {
                await File.WriteAllTextAsync(Path.Combine(folder, name), text);
            }

            var scenario = Path.Combine(folder, ResultNames.Scenario);
            var results = Path.Combine(folder, "results");
            var summary = await EmbeddedRun.Run(new RunRequest(new(scenario), results) { Workers = 1 });
            var plans =
                await new FolderStore(results, ResultNames.WorkFolder).GetJson<List<TablePlan>>(ResultNames.Tables);
            var tables = plans.Select(plan => ResultNames.OfTable(plan.Name))
                .ToDictionary(name => name, name => File.ReadAllBytes(Path.Combine(results, name)));
            return new Oracle(summary.Digest!, tables);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

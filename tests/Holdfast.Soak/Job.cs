using System.Text;
using Holdfast.Results;

namespace Holdfast.Soak;

/// <summary>A scenario, the policies that it may run under, and what one embedded worker makes of it.</summary>
internal sealed record Job(string Scenario, string[] Policies)
{
    private const string Hotspot =
        "model: hotspot\nparameters: {cells: 48, steps: 80, state-kb: 2000, cost: sleep, skew: 0.5";
    private const string Fixed = "checkpoints={policy: fixed, every: 15, encoding: delta}";

    private static readonly string[] ForAny =
    [
        "checkpoints.max-lost=4s", Fixed, "speculation.spares=1", "replication.mode=crash",
        "replication.mode=byzantine",
    ];

    /// <summary>The second worker gives a wrong state in mid-run, and must be outvoted.</summary>
    public static string[] Lie { get; } =
        ["replication.mode=byzantine", "faults=[{kind: corrupt, worker: 2, step: 10, target: state}]"];

    /// <summary>The first is the one in which a worker lies.</summary>
    public static IReadOnlyList<Job> All { get; } =
    [
        new($"{Hotspot}, work-ms: 100}}", [.. ForAny, "balancing.policy=split-merge", "cpu.policy=arma"]),
        new($"{Hotspot}, work-ms: 15}}\niterations: 9", ForAny),
        new("model: phold\nuntil: 15\nparameters: {entities: 512}", [.. ForAny, "sync.mode=optimistic"]),
        new("model: p2p\nuntil: 150\nparameters: {peers: 500}", [.. ForAny, "sync.mode=optimistic"]),
        new("model: queue\nuntil: 20000\niterations: 100", ForAny),
    ];

    public string Digest { get; private init; } = "";

    public IReadOnlyDictionary<string, byte[]> Tables { get; private init; } = new Dictionary<string, byte[]>();

    public async Task<Job> FindAnswer(RunningCluster cluster)
    {
        var name = $"job-{Guid.NewGuid():N}";
        var folder = Path.Combine(cluster.Folder, name);
        await File.WriteAllTextAsync($"{folder}.yaml", Scenario);
        var quickly = Scenario.StartsWith(Hotspot, StringComparison.Ordinal) ? " --set parameters.work-ms=0" : "";
        var json = await cluster.Holdfast($"run {name}.yaml --workers 1 --out {name} --json{quickly}");
        return this with
        {
            Digest = SummaryJson.Read(Encoding.UTF8.GetBytes(json)).Digest!,
            Tables = Directory.GetFiles(folder, "*.csv")
                .Where(path => !path.EndsWith(ResultNames.OutcomeSummary, StringComparison.Ordinal))
                .ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes),
        };
    }
}

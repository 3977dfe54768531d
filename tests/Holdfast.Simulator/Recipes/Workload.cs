namespace Holdfast.Simulator.Recipes;

/// <summary>All that decides a run's answer: a model with its parameters, a seed and a number of iterations.</summary>
/// <param name="Steps">About how many a cut iteration takes.</param>
internal sealed record Workload(string Model, string Keys, int Steps, bool HasEvents = true)
{
    private const string Outbreak = """
        parameters:
          population: farms.csv
          days: 30
          production-types:
            Cattle:
              disease: {latent: {poisson: {mean: 2}}, subclinical: 1, clinical: {uniform: {min: 3, max: 9}}, immune: 99}
              detection: {signs: 0.3, reporting: 0.5}
              destroy-on-detection: true
          direct-contact: [{rate: 0.6, infection-probability: 0.8, distance: {exponential: {mean: 8}}}]
          airborne: [{probability-at-1km: 0.05, max-distance: 4}]
          destruction: {delay: 4, capacity: 2}
        outputs: {states: true}
        """;

    /// <summary>The model refuses a rate of 2 or more, so the ranges have some points with no outcome.</summary>
    private static readonly (string Name, string Text)[] StudyFiles =
    [
        ("ranges.yaml", "parameters.arrival-rate: {uniform: [0.5, 2.1]}\nseed: {integers: [1, 9]}\n"),
        ("points.csv", "parameters.servers\n2\n3\n4\n"),
        ("observed.csv", "wait\n0.4\n"),
    ];

    public static IReadOnlyList<Workload> All { get; } =
    [
        new("hotspot", "parameters: {cells: 24, steps: 40, work-ms: 0, state-kb: 6}", 40, HasEvents: false),
        new("livestock", Outbreak, 30, HasEvents: false),
        new("phold", "until: 4\nparameters: {entities: 24, events-per-entity: 4}", 40),
        new("p2p", "until: 40\noutputs: {overlay: true}\nparameters: {peers: 40}", 40),
        new("online-game", "until: 4000\nparameters: {players: [10, 30, 5], interactions: 4}", 38),
        new("search-engine", "parameters: {layout: [2, 2, 1, 2, 2], queries: 6}", 90),
        new("devstone", "parameters: {type: HO, width: 8, depth: 4}", 20),
    ];

    /// <summary>One of each kind of run whose jobs are not one point's fixed iterations.</summary>
    public static IReadOnlyList<Workload> Studies { get; } =
    [
        Study("study: {ranges: ranges.yaml, method: morris, points: 3}", iterations: 2),
        Study("study: {design: points.csv}", iterations: 4),
        Study("study: {ranges: ranges.yaml, observed: observed.csv, particles: 10, budget: 60}", iterations: 1),
        Study("precision: {within: 12%, by: wait}", iterations: 110),
        Study("posterior: points.csv", iterations: 9),
    ];

    public int Seed { get; init; } = 1;

    public int Iterations { get; init; } = 1;

    public IEnumerable<(string Name, string Text)> Files =>
    [
        .. Model == "livestock" ? [("farms.csv", Farms())] : Array.Empty<(string, string)>(),
        .. StudyFiles.Where(file => Keys.Contains(file.Name, StringComparison.Ordinal)),
        (ResultNames.Scenario, $"model: {Model}\nseed: {Seed}\niterations: {Iterations}\n{Keys}\n"),
    ];

    private static Workload Study(string keys, int iterations) =>
        new("queue", $"until: 60\nparameters: {{arrival-rate: 1.5}}\n{keys}", Steps: 1) { Iterations = iterations };

    private static string Farms() => "id,type,size,latitude,longitude,status\n" + string.Concat(
        Enumerable.Range(0, 144).Select(farm =>
            $"{farm},Cattle,50,{40 + (farm / 12 * 0.02)},{farm % 12 * 0.02},{(farm % 50 == 20 ? 'L' : 'S')}\n"));
}

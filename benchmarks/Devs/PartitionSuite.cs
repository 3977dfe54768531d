namespace Holdfast.Benchmarks.Devs;

/// <summary>How much traffic each strategy cuts, and how long the two that read the traffic take.</summary>
internal static class PartitionSuite
{
    public static Suite Suite { get; } = new(["partition/strategies"], Run);

    private static void Run(Bench bench)
    {
        string CutOf(string strategy, int parts)
        {
            var scenario = "model: search-engine\nparameters: {layout: [32, 32, 4, 16, 30], queries: 2000}\n"
                + $"partition: {{strategy: {strategy}, parts: {parts}}}";
            return $"{(double)bench.Run(scenario, workers: 1)["partition"]!["cut"]!:0.0%}";
        }

        string TimeOf(string strategy)
        {
            var scenario = "model: phold\nuntil: 10\nparameters: {entities: 100000}\n"
                + $"partition: {{strategy: {strategy}, parts: 8}}";
            return $"{bench.Median(() => (double)bench.Run(scenario, workers: 1)["seconds"]!["load"]!):0.0}";
        }

        string[] strategies = ["spectral", "bisection", "round-robin", "hash", "random"];
        TextTable.Print(
        [
            ["Strategy", "Cut on 2 parts", "On 16", "Seconds for 100,000 entities"],
            .. strategies.Select(each => new[] { each, CutOf(each, 2), CutOf(each, 16), TimeOf(each) }),
        ]);
    }
}

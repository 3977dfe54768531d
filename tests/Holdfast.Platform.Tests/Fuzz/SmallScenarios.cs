namespace Holdfast.Platform.Tests.Fuzz;

/// <summary>One for each built-in model that needs no other file.</summary>
internal static class SmallScenarios
{
    public static string Of(string model) => $"model: {model}\nseed: 1\n" + model switch
    {
        "hotspot" => "parameters: {cells: 16, steps: 50, work-ms: 0, state-kb: 0.25, cost: spin, skew: 0.5}\n",
        "phold" => "until: 50\nparameters: {entities: 8, events-per-entity: 4, lookahead: 0.5, remote: 0.9}\n",
        "p2p" => "until: 50\nsync: {mode: optimistic}\nparameters: {peers: 12, degree: 3}\n",
        "queue" => "iterations: 2\nuntil: 50\nwarm-up: 1\nparameters: {servers: 2, arrival-rate: 1.5}\n",
        "devstone" => "parameters: {type: HI, width: 4, depth: 4}\n",
        "online-game" => "until: 50\nsync: {mode: optimistic}\nparameters:\n  players: [5, 5]\n  pattern: diurnal\n",
        "search-engine" => "sync: {mode: approximate, window: dynamic}\n"
            + "parameters:\n  layout: [2, 2, 2, 2, 2]\n  queries: 50\n  distinct-queries: 9\n  bursts: {every: 4}\n",
        _ => throw new ArgumentException($"There is no scenario for {model}."),
    };
}

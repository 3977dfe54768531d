using System.Text.Json;
using Holdfast.Benchmarks.Heap;
using Holdfast.Catalogue;
using Holdfast.P2P;

namespace Holdfast.Benchmarks.Events;

internal readonly record struct Timing(long Events, double Seconds)
{
    public double EventsPerSecond => Events / Seconds;
}

/// <summary>Work that Holdfast and the baselines can each be given.</summary>
internal abstract record Workload(string Model, double Until)
{
    public const int Seed = 1;

    /// <summary>Those that the outside PHOLD program takes, or null if it cannot do this work.</summary>
    public virtual string[]? YardstickArguments => null;

    protected static RandomKey Key => RandomKey.Of(Seed, iteration: 1);

    protected abstract Dictionary<string, string> Parameters { get; }

    public abstract Timing RunOnHeap();

    public string Scenario(string mode) => $$"""
        model: {{Model}}
        seed: {{Seed}}
        until: {{Until}}
        sync: {mode: {{mode}}}
        parameters: {{JsonSerializer.Serialize(Parameters)}}
        """;

    public Model Load()
    {
        var place = new Place(Model);
        var problems = new Problems();
        var map = new MapSetting(place);
        foreach (var (key, value) in Parameters)
        {
            map[key] = new ValueSetting(place, value);
        }

        var definition = ModelCatalogue.Create().Single(each => each.Name == Model);
        var model = definition.Load(new SettingReader(map, "parameters", place, problems), problems);
        return problems.HasErrors ? throw new InvalidOperationException($"{problems.Listed[0]}") : model!;
    }
}

internal sealed record PholdWorkload(int Entities, double Until, string Hold = "exponential", double Mean = 1)
    : Workload("phold", Until)
{
    public const int EventsPerEntity = 16;
    public const double Lookahead = 0.1;
    public const double Remote = 0.25;

    public long Pending => (long)Entities * EventsPerEntity;

    public override string[]? YardstickArguments => (Hold, Mean) is ("exponential", 1)
        ? [$"{Entities}", $"{EventsPerEntity}", $"{Lookahead}", $"{Remote}", $"{Until}"]
        : null;

    protected override Dictionary<string, string> Parameters =>
        new() { ["entities"] = $"{Entities}", ["hold"] = Hold, ["mean"] = $"{Mean}" };

    public override Timing RunOnHeap() => new HeapPhold(this, Key).Run(Until);
}

internal sealed record P2PWorkload(int Peers, double Until) : Workload("p2p", Until)
{
    protected override Dictionary<string, string> Parameters => new() { ["peers"] = $"{Peers}" };

    public override Timing RunOnHeap() => new HeapP2P((P2PModel)Load(), Key).Run(Until);
}

using Holdfast.Engine.Partitioning.Graphs;

namespace Holdfast.Engine.Partitioning;

/// <summary>Finds who talks to whom by running the start of an iteration on one shard.</summary>
public static class TrafficSample
{
    private const int MessagesPerEntity = 20;
    private const int FewestMessages = 200_000;
    private const int MostMessages = 5_000_000;

    /// <summary>For a model whose entities mostly keep to themselves.</summary>
    private const int MostEventsPerMessage = 10;

    /// <summary>A stepped model's step may take very long.</summary>
    private const int MostSteps = 20;

    /// <summary>If the model fails, the sample ends there, and the run itself will report the failure.</summary>
    public static TrafficGraph Of(Model model, RunSettings settings, int iteration)
    {
        var pairs = new List<long>();
        var plain = new RunSettings(settings.Seed, []) { Events = settings.Events.Plainly() };
        var shard = Shard.Create(model, plain, ShardLayout.Whole(model));
        shard.Tap((_, from, to) => pairs.Add(((long)from * model.EntityCount) + to));

        var wanted = Math.Clamp((long)MessagesPerEntity * model.EntityCount, FewestMessages, MostMessages);
        bool HasEnough() => pairs.Count >= wanted
            || shard.Events >= MostEventsPerMessage * wanted
            || (model is SteppedModel && shard.StepsDone >= MostSteps);
        for (shard.Start(iteration); shard.Status == ShardStatus.Running && !HasEnough(); shard.Rows.Clear())
        {
            shard.StepAlone(mostSteps: 1000);
        }

        shard.Release();
        return TrafficGraph.Of(model.EntityCount, CountRepeats(pairs, model.EntityCount));
    }

    /// <summary>By sorting, since a table of so many pairs would miss the cache for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Link> CountRepeats(List<long> pairs, int entities)
    {
        pairs.Sort();
        var links = new List<Link>();
        for (int start = 0, end = 0; start < pairs.Count; start = end)
        {
            while (end < pairs.Count && pairs[end] == pairs[start])
            {
                end++;
            }

            links.Add(new Link((int)(pairs[start] / entities), (int)(pairs[start] % entities), end - start));
        }

        return links;
    }
}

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
        var counts = new Dictionary<long, int>();
        var messages = 0L;
        var plain = new RunSettings(settings.Seed, []) { Events = settings.Events.Plainly() };
        var shard = Shard.Create(model, plain, ShardLayout.Whole(model));
        shard.Tap((_, from, to) =>
        {
            // Not a shift, as a long's hash code would then be the same for a message and its answer.
            CollectionsMarshal.GetValueRefOrAddDefault(counts, ((long)from * model.EntityCount) + to, out var _)++;
            messages++;
        });

        var wanted = Math.Clamp((long)MessagesPerEntity * model.EntityCount, FewestMessages, MostMessages);
        bool HasEnough() => messages >= wanted
            || shard.Events >= MostEventsPerMessage * wanted
            || (model is SteppedModel && shard.StepsDone >= MostSteps);
        for (shard.Start(iteration); shard.Status == ShardStatus.Running && !HasEnough(); shard.Rows.Clear())
        {
            shard.StepAlone(mostSteps: 1000);
        }

        shard.Release();
        var pairs = counts.Keys.ToArray();
        Array.Sort(pairs);
        Link LinkOf(long pair) => new((int)(pair / model.EntityCount), (int)(pair % model.EntityCount), counts[pair]);
        return TrafficGraph.Of(model.EntityCount, Array.ConvertAll(pairs, LinkOf));
    }
}

namespace Holdfast.Engine.Events.Approximate;

/// <summary>A sampled message between two entities. It has no padding, so its bytes can be sent.</summary>
/// <param name="Crossings">1 if it went to another shard, or else 0.</param>
internal readonly record struct SampledMessage(double Time, int From, int To, long Crossings);

/// <summary>
/// The superstep counters of section 5.3 of Inostrosa-Psijas and others: how many exchanges a perfect oracle would need
/// to deliver some messages in time. There is one for each entity, since only an entity can take an event late.
/// </summary>
internal sealed class OracleCounters
{
    private readonly Dictionary<int, int> counters = [];
    private int supersteps;

    /// <summary>The longest chain of crossings so far.</summary>
    public int Supersteps => supersteps;

    /// <summary>Messages must come in order of time.</summary>
    public void Add(in SampledMessage message)
    {
        var carried = counters.GetValueOrDefault(message.From) + (int)message.Crossings;
        ref var counter = ref CollectionsMarshal.GetValueRefOrAddDefault(counters, message.To, out _);
        counter = Math.Max(counter, carried);
        supersteps = Math.Max(supersteps, carried);
    }

    public void Clear()
    {
        counters.Clear();
        supersteps = 0;
    }

    public void SaveOrLoad(StateArchive state)
    {
        var entities = counters.Keys.Order().ToList();
        state.Keep(entities);
        state.Keep(ref supersteps);
        foreach (var entity in entities)
        {
            state.Keep(ref CollectionsMarshal.GetValueRefOrAddDefault(counters, entity, out _));
        }
    }
}

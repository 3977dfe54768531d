namespace Holdfast.Phold;

/// <summary>How long an event is held beyond the lookahead.</summary>
internal enum Hold
{
    Exponential,
    Constant,

    /// <summary>Pareto of the second kind with shape 1.1, whose variance is infinite.</summary>
    HeavyTailed,
}

/// <summary>
/// The usual benchmark of parallel simulators, from Fujimoto, <i>Performance of Time Warp under Synthetic
/// Workloads</i>. A fixed number of events hop between entities that do no other work.
/// </summary>
public sealed class PholdModel : EntityModel
{
    /// <summary>The ids are cut into this many stretches, which are dealt to the communities in turn.</summary>
    private const int Stretches = 256;

    public PholdModel(MapReader keys)
    {
        Entities = keys["entities"].Means("The number of entities.").Integer(fallback: 1024, min: 1, max: 100_000_000);
        EventsPerEntity = keys["events-per-entity"].Means("How many events each entity starts with.")
            .Integer(fallback: 16, min: 1, max: 1_000_000);
        Lookahead = keys["lookahead"].Means("The minimum delay of an event.").Number(fallback: 0.1, min: 0, max: 1e15);
        Remote = keys["remote"].Means("The probability that an event goes to a random entity, not its sender.")
            .Number(fallback: 0.25, min: 0, max: 1);
        Hold = (Hold)keys["hold"].Means("The distribution of the delay that is added to the lookahead.")
            .Choice(["exponential", "constant", "heavy-tailed"], fallback: 0);
        Mean = keys["mean"].Means("The mean of that added delay.").Number(fallback: 1, min: 0, max: 1e15);
        Communities = keys["communities"].Means("The number of groups of entities that mostly send within the group.")
            .Integer(fallback: 1, min: 1, max: Stretches);
        Locality = keys["locality"].Means("The probability that a remote event stays in its community.")
            .Number(fallback: 0.95, min: 0, max: 1);
        IsEndless = true;
        AddEntities(Entities, _ => new Holder(this));
    }

    internal int Entities { get; }

    internal int EventsPerEntity { get; }

    /// <summary>The chance that an event goes to an entity drawn at random, which may be the sender.</summary>
    internal double Remote { get; }

    internal Hold Hold { get; }

    internal double Mean { get; }

    internal int Communities { get; }

    /// <summary>The chance that a remote event stays in its sender's community.</summary>
    private double Locality { get; }

    public override bool MayChange(string parameter) => parameter is "remote" or "hold" or "mean" or "locality";

    internal int DrawNear(int sender, ref RandomStream random)
    {
        if (random.NextUniform() >= Locality)
        {
            return random.NextIndex(Entities);
        }

        var length = ((Entities - 1) / Stretches) + 1;
        var own = sender / length % Communities;
        var stretches = ((Entities - 1) / length) + 1;
        var first = length * (own + (Communities * random.NextIndex(((stretches - own - 1) / Communities) + 1)));
        return first + random.NextIndex(Math.Min(length, Entities - first));
    }
}

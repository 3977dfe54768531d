using System.Runtime.InteropServices;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Disease;

/// <summary>A unit that something has happened to, as its tile holds it.</summary>
/// <remarks>It has copies of what is read of it each day, since the population's arrays outgrow the cache.</remarks>
internal sealed class Farm(int unit, int type, int size, double sizeFactor)
{
    public Health Health;

    /// <summary>The state that the outputs have it in.</summary>
    public UnitState State;

    /// <summary>When its state is next looked at, or 0. An alarm for any other day is stale.</summary>
    public int AlarmDay;

    public int Unit => unit;

    public int Type => type;

    public int Size => size;

    public double SizeFactor => sizeFactor;

    public bool IsInfected => State is >= UnitState.Latent and <= UnitState.Clinical;

    /// <summary>Adequate exposures that have been sent to it and not yet resolved.</summary>
    /// <remarks>Only those that arrive on a later day wait here.</remarks>
    public List<Exposure>? Incoming { get; set; }

    /// <summary>The unit that each of those came from.</summary>
    public List<int>? Senders { get; set; }

    /// <summary>One for each of its airborne rules while it sheds. They are worked out again after a load.</summary>
    public Plume[]? Plumes { get; set; }

    /// <summary>Saves asking the world each day whether it has been detected since it became clinical.</summary>
    public bool IsKnownClinical { get; set; }

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(ref Health);
        state.Keep(ref State);
        state.Keep(ref AlarmDay);
        var incoming = Incoming ?? [];
        state.Keep(incoming);
        Incoming = incoming.Count > 0 ? incoming : null;

        // Version 0.1.0 did not keep the senders, so they are not in its checkpoints or its digests.
        if (Incoming is not null && !state.IsForDigest)
        {
            Senders ??= [.. Enumerable.Repeat(Infection.NoSource, incoming.Count)];
            state.Keep(state.HasMore ? CollectionsMarshal.AsSpan(Senders) : []);
        }
    }
}

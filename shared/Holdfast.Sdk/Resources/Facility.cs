using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>
/// Something to queue for: a <see cref="Resource"/>, a <see cref="Store{T}"/> or a <see cref="Tank"/>. It belongs to
/// the one entity that has it in a field when it is created, and is saved with that entity.
/// </summary>
public abstract class Facility
{
    internal const int NoId = -1;

    private int id = NoId;
    private long lastOrder;

    private protected Facility(string name) => Name = name;

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>Its place among its entity's facilities.</summary>
    internal int Id => id != NoId ? id : throw Unattached();

    /// <summary>Null if its entity has no processes.</summary>
    internal ProcessTable? Processes { get; private set; }

    internal Slab<Claim> Claims { get; } = new();

    internal void Attach(int id, ProcessTable? processes)
    {
        if (this.id != NoId)
        {
            throw new InvalidOperationException(
                $"'{Name}' already belongs to another entity. Create it inside the function that creates the entity.");
        }

        this.id = id;
        Processes = processes;
    }

    /// <summary>Runs at time 0, before its entity's own start.</summary>
    internal virtual void Start(Context context) => Settle(context);

    internal virtual void Ring(FacilityTimer timer, Context context)
    {
    }

    /// <summary>Puts a claim in its queue. Nothing is served until <see cref="Settle"/>.</summary>
    /// <param name="owner">A process, or the tag of a request.</param>
    /// <param name="wait">The process's wait, or <see cref="Claim.NoWait"/> for a request.</param>
    internal int Enqueue(in Wait what, int owner, int wait, Context context)
    {
        var slot = AddClaim(what, owner);
        ref var claim = ref Claims[slot];
        claim.Since = context.Now;
        claim.Amount = what.Amount;
        claim.Wait = wait;
        claim.State = what.Kind == WaitKind.Put ? ClaimState.Putting : ClaimState.Queued;
        QueueOf(claim).Add(slot);
        return slot;
    }

    /// <summary>Serves the queues just after a claim has joined.</summary>
    internal virtual void Admit(int slot, Context context) => Settle(context);

    /// <summary>Takes a claim out of its queue. <see cref="Settle"/> must follow.</summary>
    internal virtual void Withdraw(int slot, Context context)
    {
        QueueOf(Claims[slot]).Remove(slot);
        Claims.Free(slot);
    }

    /// <summary>Serves every claim that can be served, and brings the statistics up to date.</summary>
    internal abstract void Settle(Context context);

    internal virtual void SaveOrLoad(StateArchive archive)
    {
        archive.Keep(ref lastOrder);
        Claims.SaveOrLoad(archive);
    }

    /// <summary>A level hears only the net change of an operation, which is mostly none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected static void Report(Level? level, double value, ref double reported, Context context)
    {
        if (value != reported && level is not null)
        {
            context.Change(level, value - reported);
            reported = value;
        }
    }

    private protected abstract ClaimQueue QueueOf(in Claim claim);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected int AddClaim(in Wait what, int owner)
    {
        var slot = Claims.Allocate();
        ref var claim = ref Claims[slot];
        claim.Order = ++lastOrder;
        claim.Priority = what.Priority;
        claim.Preempts = what.Preempts;
        claim.Owner = owner;
        return slot;
    }

    private protected Hold Submit(in Wait what, int tag, Context context)
    {
        var slot = Enqueue(what, tag, Claim.NoWait, context);
        var hold = new Hold(Id, slot, Claims[slot].Order);
        Admit(slot, context);
        return hold;
    }

    private InvalidOperationException Unattached() =>
        new($"'{Name}' belongs to no entity. It must be in a field of the entity when that is created.");
}

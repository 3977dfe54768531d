using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>One entity's processes, their frames and its facilities: all that is saved beside its own fields.</summary>
internal sealed class ProcessTable
{
    private readonly Frames?[] frames;
    private readonly Facility[] facilities;

    /// <summary>
    /// By the event's code. As facilities, they have the complement of the code, less 1, as their id.
    /// </summary>
    private Facility?[] mailboxes = [];
    private uint lastNumber;

    public ProcessTable(ProcessKind kind, ProcessEntity entity)
    {
        if (entity.GetType() != kind.Type)
        {
            throw new InvalidOperationException(
                $"A {entity.GetType().Name} was created where a {kind.Type.Name} was promised. Add each class apart.");
        }

        Kind = kind;
        Entity = entity;
        Waits = new WaitTable(this);
        frames = new Frames?[kind.Methods.Length];
        facilities = kind.Facilities.Attach(entity, this);
    }

    public ProcessKind Kind { get; }

    public ProcessEntity Entity { get; }

    public Slab<ProcessRecord> Records { get; } = new();

    public WaitTable Waits { get; }

    /// <summary>The last process to have thrown, for the error message.</summary>
    public string? Failed { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Facility FacilityAt(int id) => id >= 0 ? facilities[id] : mailboxes[~id - 1]!;

    public IMailbox MailboxAt(int code) =>
        (IMailbox)((code < mailboxes.Length ? mailboxes[code] : null) ?? OpenMailbox(code));

    public Store<TEvent> MailboxOf<TEvent>(Context context)
        where TEvent : unmanaged => context.Outbox.CodeOf<TEvent>() is > 0 and var code
        ? (Store<TEvent>)MailboxAt(code)
        : throw new InvalidOperationException(
            $"{typeof(TEvent).Name} cannot be received until the model calls DeclareEvent<{typeof(TEvent).Name}>().");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAlive(ProcessHandle process) =>
        process.Number != 0 && process.Slot < Records.Length && Records[process.Slot].Number == process.Number;

    public string MethodOf(int slot) => Kind.Methods[Records[slot].Method].Name;

    public string NameOf(int slot) => $"process {Records[slot].Number} ({MethodOf(slot)})";

    public void StartFacilities(Context context)
    {
        foreach (var facility in facilities)
        {
            facility.Start(context);
        }
    }

    public ProcessHandle Create<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine
    {
        var method = Kind.IndexOf(typeof(TMachine));
        var slot = Records.Allocate();
        ref var record = ref Records[slot];
        record.Number = lastNumber = (lastNumber % uint.MaxValue) + 1;
        record.Frame = ((Frames<TMachine>)(frames[method] ??= new Frames<TMachine>(Kind.Methods[method].Layout)))
            .Add(ref machine);
        record.Root = slot;
        record.Caller = record.Callee = record.FirstWait = record.FirstJoiner = ProcessRecord.None;
        record.Method = (short)method;
        record.State = ProcessState.Created;
        return new ProcessHandle(slot, record.Number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resume(in ProcessRecord record) => frames[record.Method]!.Resume(record.Frame);

    /// <summary>The last in a process's chain of calls, which is the one that waits.</summary>
    public int InnermostOf(int slot)
    {
        while (Records[slot].Callee != ProcessRecord.None)
        {
            slot = Records[slot].Callee;
        }

        return slot;
    }

    /// <summary>Forgets a process that has ended, gives back what it still holds, and wakes its joiners.</summary>
    public void Remove(int slot, Context context)
    {
        ref var record = ref Records[slot];
        for (var id = 0; record.Holds > 0 && id < facilities.Length; id++)
        {
            while (record.Holds > 0 && facilities[id] is Resource resource && FindHold(resource, slot) is { } hold)
            {
                resource.TryRelease(hold, context);
            }
        }

        Waits.WakeJoiners(slot);
        frames[record.Method]!.Free(record.Frame);
        Records.Free(slot);
    }

    /// <summary>Tells a process what has become of its claim on a resource.</summary>
    public void Tell(in Claim claim, RequestOutcome outcome, Hold hold, Preemption preemption, Context context)
    {
        switch (outcome)
        {
            case RequestOutcome.Granted:
                Records[claim.Owner].Holds++;
                Waits.Complete(claim.Wait, new WaitResult { Hold = hold });
                break;
            case RequestOutcome.GaveUp:
                Waits.Complete(claim.Wait, default);
                break;
            case RequestOutcome.Preempted:
                Records[claim.Owner].Preempted++;
                Waits.PauseDelays(InnermostOf(claim.Owner), preemption, context);
                break;
            default:
                EndPreemption(claim.Owner, context);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountRelease(int root, bool wasPreempted, Context context)
    {
        Records[root].Holds--;
        if (wasPreempted)
        {
            EndPreemption(root, context);
        }
    }

    public void SaveOrLoad(StateArchive archive)
    {
        var entity = Entity;
        Failed = archive.IsLoading ? null : Failed;
        archive.Facilities = facilities;
        archive.ProcessEntity = entity;
        if (!archive.HasOnlyOwnFields)
        {
            KeepTables(archive);
        }

        // These come last, so that an entity that saves itself can ask whether there is more.
        Kind.Layout?.SaveOrLoad(ref entity, archive);
        (entity as ISavesItself)?.SaveOrLoad(archive);
    }

    private void KeepTables(StateArchive archive)
    {
        archive.Keep(ref lastNumber);
        KeepProcesses(archive);
        Waits.SaveOrLoad(archive);
        KeepMailboxes(archive);
        foreach (var facility in facilities)
        {
            facility.SaveOrLoad(archive);
        }
    }

    private Hold? FindHold(Resource resource, int root) => resource.FindHoldOf(root, isPreempted: false)
        ?? (Records[root].Preempted > 0 ? resource.FindHoldOf(root, isPreempted: true) : null);

    private void EndPreemption(int root, Context context)
    {
        if (--Records[root].Preempted == 0)
        {
            Waits.ResumeDelays(InnermostOf(root), context);
        }
    }

    private Facility OpenMailbox(int code)
    {
        var type = Kind.Events[code];
        var mailbox = (Facility)Activator.CreateInstance(
            typeof(Store<>).MakeGenericType(type),
            Reflected.Declared,
            binder: null,
            [$"the event {type.Name}", int.MaxValue, null],
            culture: null)!;
        mailbox.Attach(~(code + 1), this);
        Array.Resize(ref mailboxes, Kind.Events.Count + 1);
        return mailboxes[code] = mailbox;
    }

    private void KeepProcesses(StateArchive archive)
    {
        Records.KeepSlots(archive);
        foreach (var method in archive.IsLoading ? frames : [])
        {
            method?.Clear();
        }

        for (var slot = 0; slot < Records.Length; slot++)
        {
            // Where a frame lies depends on when it was last loaded, so that is not saved.
            var record = Records[slot] with { Frame = 0 };
            archive.Keep(ref record);
            if (record.State != ProcessState.Free && archive.IsLoading)
            {
                record.Frame = (frames[record.Method] ??= Frames.For(Kind.Methods[record.Method])).Load(archive);
                Records[slot] = record;
            }
            else if (record.State != ProcessState.Free)
            {
                frames[record.Method]!.Save(Records[slot].Frame, archive);
            }
        }
    }

    private void KeepMailboxes(StateArchive archive)
    {
        for (var code = 1; code <= Kind.Events.Count; code++)
        {
            var isOpen = code < mailboxes.Length && mailboxes[code] is not null;
            archive.Keep(ref isOpen);
            if (isOpen)
            {
                ((Facility)MailboxAt(code)).SaveOrLoad(archive);
            }
            else if (code < mailboxes.Length)
            {
                mailboxes[code] = null;
            }
        }
    }
}

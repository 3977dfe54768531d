using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>
/// What one entity's processes are waiting for. When one of a process's waits ends, the others are withdrawn.
/// </summary>
internal sealed class WaitTable(ProcessTable table)
{
    private const int None = ProcessRecord.None;

    private readonly Slab<WaitRecord> waits = new();
    private readonly Slab<ProcessRecord> records = table.Records;

    public ref readonly WaitRecord this[int slot] => ref waits[slot];

    /// <summary>Begins a wait, which may end at once.</summary>
    public void Begin(int process, in Wait what, int index, Context context)
    {
        var slot = Add(process, what, index);
        switch (what.Kind)
        {
            case WaitKind.Delay when records[records[process].Root].Preempted > 0:
                waits[slot].Kind = WaitKind.PausedDelay;
                break;
            case WaitKind.Delay:
                StartDelay(slot, context);
                break;
            case WaitKind.Take or WaitKind.Put:
                table.FacilityAt(what.Target).Admit(Enqueue(slot, what, context), context);
                break;
            case WaitKind.Join:
                Join(slot, new ProcessHandle(what.Target, (uint)what.Priority));
                break;
            default:
                throw new InvalidOperationException("A default Wait is a wait for nothing, and cannot be awaited.");
        }
    }

    public void BeginPut<T>(int process, Store<T> store, T item, Context context)
        where T : unmanaged
    {
        var what = new Wait(WaitKind.Put, store.Id, 0);
        store.Bring(Enqueue(Add(process, what, 0), what, context), item);
        store.Settle(context);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndDelay(int slot, ProcessRunner runner)
    {
        // A timer cannot be cancelled at its own instant, so it may come after its wait has ended.
        ref var wait = ref waits[slot];
        if (!wait.Timer.IsDue(runner.Context))
        {
            return;
        }

        ref var first = ref records[wait.Process].FirstWait;
        if (first == slot && wait.Next == None)
        {
            first = None;
            runner.Wake(wait.Process, new WaitResult { Index = wait.Index });
            waits.Free(slot);
        }
        else
        {
            Complete(slot, default, runner);
        }
    }

    /// <summary>Ends a wait whose claim has been dealt with, and lets its process go on.</summary>
    public void Complete(int slot, in WaitResult result) => Complete(slot, result, ProcessRunner.Current);

    public void WithdrawAll(int process, ProcessRunner runner)
    {
        ref var first = ref records[process].FirstWait;
        while (first != None)
        {
            var slot = first;
            first = waits[slot].Next;
            if (waits[slot].Kind != WaitKind.None)
            {
                Withdraw(slot, runner);
            }

            waits.Free(slot);
        }
    }

    /// <summary>Wakes them in the order in which they began to wait.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WakeJoiners(int process)
    {
        ref var first = ref records[process].FirstJoiner;
        while (first != None)
        {
            var slot = first;
            first = waits[slot].Link;
            Complete(slot, default);
        }
    }

    public void PauseDelays(int process, Preemption preemption, Context context)
    {
        for (var slot = records[process].FirstWait; slot != None; slot = waits[slot].Next)
        {
            // Work that ends at this very time has been done, and needs no server.
            ref var wait = ref waits[slot];
            if (wait is { Kind: WaitKind.Delay, Timer.IsSet: true } && wait.Timer.Time > context.Now)
            {
                context.Cancel(wait.Timer);
                wait.Length = preemption == Preemption.Resume ? wait.Timer.Time - context.Now : wait.Length;
                wait.Timer = default;
                wait.Kind = WaitKind.PausedDelay;
            }
        }
    }

    public void ResumeDelays(int process, Context context)
    {
        for (var slot = records[process].FirstWait; slot != None; slot = waits[slot].Next)
        {
            if (waits[slot].Kind == WaitKind.PausedDelay)
            {
                StartDelay(slot, context);
            }
        }
    }

    public void SaveOrLoad(StateArchive archive) => waits.SaveOrLoad(archive);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(int process, in Wait what, int index)
    {
        var slot = waits.Allocate();
        ref var wait = ref waits[slot];
        ref var first = ref records[process].FirstWait;
        wait.Kind = what.Kind;
        wait.Length = what.Amount;
        wait.Target = what.Target;
        wait.Process = process;
        wait.Index = (short)index;
        wait.Next = first;
        return first = slot;
    }

    private int Enqueue(int slot, in Wait what, Context context) => waits[slot].Link =
        table.FacilityAt(what.Target).Enqueue(what, records[waits[slot].Process].Root, slot, context);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartDelay(int slot, Context context)
    {
        ref var wait = ref waits[slot];
        wait.Kind = WaitKind.Delay;
        if (wait.Length < double.PositiveInfinity)
        {
            wait.Timer = context.Schedule(wait.Length, new DelayEnded(slot));
        }
    }

    private void Join(int slot, ProcessHandle target)
    {
        if (!table.IsAlive(target))
        {
            Complete(slot, default);
            return;
        }

        ref var last = ref records[target.Slot].FirstJoiner;
        while (last != None)
        {
            last = ref waits[last].Link;
        }

        waits[slot].Link = None;
        last = slot;
    }

    private void Complete(int slot, in WaitResult result, ProcessRunner runner)
    {
        ref var wait = ref waits[slot];
        var process = wait.Process;
        wait.Kind = WaitKind.None;
        runner.Wake(process, result with { Index = wait.Index });
        WithdrawAll(process, runner);
    }

    private void Withdraw(int slot, ProcessRunner runner)
    {
        ref var wait = ref waits[slot];
        if (wait.Kind == WaitKind.Delay)
        {
            runner.Context.Cancel(wait.Timer);
        }
        else if (wait.Kind is WaitKind.Take or WaitKind.Put)
        {
            var facility = table.FacilityAt(wait.Target);
            facility.Withdraw(wait.Link, runner.Context);
            runner.SettleLater(facility);
        }
        else if (wait.Kind == WaitKind.Join)
        {
            ref var link = ref records[wait.Target].FirstJoiner;
            while (link != slot)
            {
                link = ref waits[link].Link;
            }

            link = wait.Link;
        }
    }
}

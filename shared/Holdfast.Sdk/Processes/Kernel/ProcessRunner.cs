using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk.Processes;

/// <summary>
/// Runs an entity's processes during one event, until all of them are waiting again. So nothing here outlasts the
/// event, or is saved. Each thread has one, since the compiler's calls can reach it in no other way.
/// </summary>
internal sealed unsafe class ProcessRunner : IDisposable
{
    private const int None = ProcessRecord.None;
    private const int MostAlternatives = 10_000;

    [ThreadStatic]
    private static ProcessRunner? ofThread;

    private readonly Queue<Turn> turns = new();
    private readonly Queue<Facility> unsettled = new();
    private readonly ByteBuffer items = new();
    private readonly List<Wait> alternatives = [];
    private ProcessTable? table;
    private EventOutbox? outbox;
    private EventRecord* cause;
    private EntitySlot* slot;
    private int running = None;

    /// <summary>A callee or a caller, which goes on before any other process.</summary>
    private int following = None;
    private int unstarted;
    private WaitResult result;
    private bool hasEnded;

    /// <summary>What a process has just ended with, or what the next to run gets in place of a result.</summary>
    private Exception? failure;
    private Exception? misuse;

    public static ProcessRunner Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ofThread is { table: not null } runner ? runner : throw NotRunning();
    }

    public ProcessTable Table => table!;

    public Context Context => new(cause, slot, outbox!);

    public ref RandomStream Random => ref slot->Random;

    public ProcessHandle Created { get; private set; }

    /// <summary>Whether the wait that the running process has just begun is over already.</summary>
    public bool HasResult { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ProcessRunner Enter(ProcessTable table, Context context)
    {
        var runner = ofThread ??= new ProcessRunner();
        runner.table = table;
        runner.outbox = context.Outbox;
        runner.cause = context.Cause;
        runner.slot = context.Slot;
        return runner;
    }

    /// <summary>
    /// Leaves nothing for the thread's next event, even after an exception, and lets the model be unloaded.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        table = null;
        outbox = null;
        failure = null;
        misuse = null;
        running = following = None;
        unstarted = 0;
        items.Clear();
        if (turns.Count + unsettled.Count > 0)
        {
            turns.Clear();
            unsettled.Clear();
        }
    }

    public string NameOfRunning() => running == None ? $"entity {cause->Receiver}" : Table.NameOf(running);

    public void Create<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine
    {
        Created = Table.Create(ref machine);
        unstarted++;
    }

    public void Start(ProcessHandle process)
    {
        Claim(process);
        turns.Enqueue(new Turn(process, default, IsInterrupt: false));
    }

    public void Interrupt(ProcessHandle process, int cause) =>
        turns.Enqueue(new Turn(process, new WaitResult { Index = cause }, IsInterrupt: true));

    public void Await(in Wait what)
    {
        ref var record = ref Suspend();
        if (what.Kind == WaitKind.Take && Table.FacilityAt(what.Target) is Resource { HasFreeServer: true } resource)
        {
            // The commonest wait of all ends at once, and needs no record.
            Table.Records[record.Root].Holds++;
            record.State = ProcessState.Ready;
            result = new WaitResult { Hold = resource.Seize(what, record.Root, Context) };
            HasResult = true;
        }
        else
        {
            Table.Waits.Begin(running, what, 0, Context);
        }
    }

    public void Call(ProcessHandle process)
    {
        Claim(process);
        ref var caller = ref Suspend();
        ref var callee = ref Table.Records[process.Slot];
        callee.Root = caller.Root;
        callee.Caller = running;
        following = caller.Callee = process.Slot;
    }

    public void AwaitRoom<T>(int store, T item)
        where T : unmanaged
    {
        Suspend();
        Table.Waits.BeginPut(running, (Store<T>)Table.FacilityAt(store), item, Context);
    }

    public void AwaitFirst(ReadOnlySpan<Wait> waits)
    {
        Suspend();
        for (var index = 0; index < waits.Length && !HasResult; index++)
        {
            Table.Waits.Begin(running, waits[index], index, Context);
        }
    }

    /// <summary>The compiler's own list of arguments may not be returned from the method that is given it.</summary>
    public ReadOnlySpan<Wait> Copy(scoped ReadOnlySpan<Wait> waits)
    {
        alternatives.Clear();
        alternatives.AddRange(waits.Length is > 0 and <= MostAlternatives
            ? waits
            : throw new ArgumentException($"First takes from 1 to {MostAlternatives:N0} waits."));
        return CollectionsMarshal.AsSpan(alternatives);
    }

    /// <summary>Keeps an item until the process that gets it runs.</summary>
    public WaitResult Carry<T>(T item)
        where T : unmanaged
    {
        var start = items.Length;
        items.Append(item);
        return new WaitResult { ItemStart = start, ItemType = EventTypes.Numbered<T>.Number };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wake(int process, in WaitResult outcome)
    {
        ref var record = ref Table.Records[process];
        record.State = ProcessState.Ready;
        if (process == running || (running == None && following == None && turns.Count == 0))
        {
            result = outcome;
            HasResult = true;
            following = process == running ? following : process;
        }
        else
        {
            turns.Enqueue(new Turn(new ProcessHandle(process, record.Number), outcome, IsInterrupt: false));
        }
    }

    /// <summary>
    /// Serving a queue may wake a process, which must not happen while its waits are being withdrawn.
    /// </summary>
    public void SettleLater(Facility facility) => unsettled.Enqueue(facility);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly WaitResult TakeResult()
    {
        if (failure is { } error)
        {
            failure = null;
            ExceptionDispatchInfo.Throw(error);
        }

        return ref result;
    }

    public Winner TakeWinner() => new(TakeResult(), items.Span);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(Exception? exception)
    {
        hasEnded = true;
        failure = exception;
    }

    /// <summary>An exception thrown here would go to the thread pool, and end the whole program.</summary>
    public void RefuseForeignAwait() => misuse = new InvalidOperationException(
        $"In {NameOfRunning()}, a method that does not return Process awaited the simulation. Make it return Process.");

    public void RunAll()
    {
        while (true)
        {
            while (unsettled.TryDequeue(out var facility))
            {
                facility.Settle(Context);
            }

            if (following == None && !TakeTurn())
            {
                break;
            }

            running = following;
            following = None;
            Run();
            running = None;
        }

        if (unstarted > 0)
        {
            throw Unstarted();
        }
    }

    private static InvalidOperationException NotRunning() =>
        new("This can be used only by a process, while its entity handles an event.");

    private static InvalidOperationException StartedTwice() =>
        new("A process can be started or awaited only once. Call its method again.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Claim(ProcessHandle process)
    {
        if (!Table.IsAlive(process) || Table.Records[process.Slot].State != ProcessState.Created)
        {
            throw StartedTwice();
        }

        Table.Records[process.Slot].State = ProcessState.Ready;
        unstarted--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ProcessRecord Suspend()
    {
        ref var record = ref Table.Records[running != None ? running : throw NotRunning()];
        record.State = ProcessState.Waiting;
        HasResult = false;
        return ref record;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakeTurn()
    {
        while (following == None && turns.TryDequeue(out var turn))
        {
            if (!turn.IsInterrupt)
            {
                following = turn.Process.Slot;
                result = turn.Result;
            }
            else if (Table.IsAlive(turn.Process))
            {
                Deliver(turn);
            }
        }

        return following != None;
    }

    private void Deliver(in Turn interrupt)
    {
        var target = Table.InnermostOf(interrupt.Process.Slot);
        ref var record = ref Table.Records[target];
        if (record.State == ProcessState.Ready)
        {
            // It has been given something, which it must take before it can be interrupted.
            turns.Enqueue(interrupt);
        }
        else
        {
            record.State = ProcessState.Ready;
            Table.Waits.WithdrawAll(target, this);
            following = target;
            failure = new InterruptedException(interrupt.Result.Index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run()
    {
        hasEnded = false;
        ref var record = ref Table.Records[running];
        Table.Resume(record);
        if (misuse is not null)
        {
            throw misuse;
        }

        if (!hasEnded)
        {
            return;
        }

        if (record.Caller != None)
        {
            following = record.Caller;
            Table.Records[following].Callee = None;
            Table.Records[following].State = ProcessState.Ready;
        }
        else if (failure is null or InterruptedException)
        {
            failure = null;
        }
        else
        {
            Table.Failed = Table.NameOf(running);
            ExceptionDispatchInfo.Throw(failure);
        }

        Table.Remove(running, Context);
    }

    private InvalidOperationException Unstarted()
    {
        var process = Enumerable.Range(0, Table.Records.Length)
            .First(each => Table.Records[each].State == ProcessState.Created);
        return new($"{Table.MethodOf(process)} was called, but never ran. Await it, or pass it to Start.");
    }

    /// <param name="Result">For an interrupt, its index is the cause.</param>
    private readonly record struct Turn(ProcessHandle Process, WaitResult Result, bool IsInterrupt);
}

using System.Diagnostics.CodeAnalysis;

namespace Holdfast.Sdk.Processes;

/// <summary>
/// Identical servers with one queue, such as beds or doctors. The lowest priority number is served first, and equals
/// are served in order of arrival. A process awaits <see cref="Take"/>; any other entity calls <see cref="Request"/>.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The constructors differ in their first parameter.")]
public sealed class Resource : Facility
{
    private readonly Timetable? shifts;
    private readonly Preemption preemption;
    private readonly ResourceStatistics? statistics;
    private readonly ClaimQueue queue;
    private readonly Holders holders;
    private int capacity;
    private long shift;
    private (double Queue, double Busy, double Capacity) reported;

    /// <summary>Creates a resource with a number of servers. With no statistics, it reports nothing.</summary>
    public Resource(int capacity, ResourceStatistics? statistics = null, Preemption preemption = Preemption.None)
        : base(statistics?.Name ?? "a resource")
    {
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        this.capacity = capacity;
        this.statistics = statistics;
        this.preemption = preemption;
        queue = new ClaimQueue(Claims);
        holders = new Holders(Claims);
    }

    /// <summary>Creates a resource whose number of servers follows a timetable.</summary>
    public Resource(Timetable shifts, ResourceStatistics? statistics = null, Preemption preemption = Preemption.None)
        : this((int)shifts.ValueOf(0), statistics, preemption) =>
        this.shifts = shifts.Values.All(servers => servers == (int)servers)
            ? shifts
            : throw new ArgumentException($"The shifts of '{Name}' must be whole numbers of servers.");

    /// <summary>The number of servers now.</summary>
    public int Capacity => capacity;

    /// <summary>
    /// How many servers are held. With no pre-emption, it can exceed a capacity that has just fallen.
    /// </summary>
    public int Busy => holders.Count;

    /// <summary>How many are in the queue, including any that were pre-empted.</summary>
    public int Waiting => queue.Count;

    internal bool HasFreeServer => holders.Count < capacity && queue.Count == 0;

    /// <summary>In a process, waits for a server: <c>using var bed = await beds.Take();</c></summary>
    /// <param name="priority">Lower is more urgent.</param>
    /// <param name="patience">
    /// How long to wait before giving up, which <see cref="Hold.GaveUp"/> tells. A server that is released at that very
    /// time is still taken, unless the release follows a delay of 0.
    /// </param>
    /// <param name="preempts">
    /// Whether, once first in the queue, it takes the server of a less urgent holder, if the resource allows that.
    /// </param>
    public HoldWait Take(int priority = 0, double patience = double.PositiveInfinity, bool preempts = true) =>
        new(new Wait(WaitKind.Take, Id, Wait.Checked(patience, "patience"), priority, preempts));

    /// <summary>
    /// Asks for a server, under the rules of <see cref="Take"/>. Each change comes as a <see cref="ResourceEvent"/>
    /// with the given tag.
    /// </summary>
    /// <returns>What to release. Releasing it while it waits takes it out of the queue.</returns>
    public Hold Request(
        Context context,
        int tag = 0,
        int priority = 0,
        double patience = double.PositiveInfinity,
        bool preempts = true) => Submit(Take(priority, patience, preempts), tag, context);

    /// <summary>Gives a server back. It is an error if it has been given back already.</summary>
    public void Release(Context context, Hold hold)
    {
        if (!TryRelease(hold, context))
        {
            var who = Processes is null ? $"entity {context.Self}" : ProcessRunner.Current.NameOfRunning();
            throw new InvalidOperationException($"At time {context.Now}, {who} released '{Name}', which was not held.");
        }
    }

    /// <summary>Changes the number of servers, until the next shift if there are shifts.</summary>
    public void SetCapacity(Context context, int servers)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(servers);
        capacity = servers;
        while (preemption != Preemption.None && holders.Count > capacity)
        {
            Preempt(holders.FindLast(), context);
        }

        Settle(context);
    }

    internal override void Start(Context context)
    {
        Settle(context);
        ScheduleShift(context);
    }

    internal override void Admit(int slot, Context context)
    {
        Settle(context);
        ref var claim = ref Claims[slot];
        if (claim is { State: ClaimState.Queued, Amount: < double.PositiveInfinity })
        {
            claim.Patience = context.Schedule(claim.Amount, new FacilityTimer(Id, slot));
        }
    }

    internal override void Ring(FacilityTimer timer, Context context)
    {
        if (timer.Claim == FacilityTimer.Shift)
        {
            SetCapacity(context, (int)shifts!.ValueOf(++shift));
            ScheduleShift(context);
        }
        else if (Claims[timer.Claim].Patience.IsDue(context))
        {
            LosePatience(timer, context);
        }
    }

    internal override void Withdraw(int slot, Context context)
    {
        context.Cancel(Claims[slot].Patience);
        base.Withdraw(slot, context);
    }

    internal override void Settle(Context context)
    {
        while (queue.Count > 0 && (holders.Count < capacity || TryPreemptFor(Claims[queue.First], context)))
        {
            Grant(queue.First, context);
        }

        Report(statistics?.Queue, queue.Count, ref reported.Queue, context);
        Report(statistics?.Busy, holders.Count, ref reported.Busy, context);
        Report(statistics?.Capacity, capacity, ref reported.Capacity, context);
    }

    /// <summary>Gives a process a server that is free.</summary>
    internal Hold Seize(in Wait what, int process, Context context)
    {
        var slot = AddClaim(what, process);
        Claims[slot].State = ClaimState.Held;
        holders.Add(slot);
        if (statistics is not null)
        {
            context.Observe(statistics.Wait, 0);
            Report(statistics.Busy, holders.Count, ref reported.Busy, context);
        }

        return new Hold(Id, slot, Claims[slot].Order);
    }

    internal bool TryRelease(Hold hold, Context context)
    {
        if (hold.GaveUp || hold.Facility != Id || hold.Slot >= Claims.Length || Claims[hold.Slot].Order != hold.Order)
        {
            return false;
        }

        ref var claim = ref Claims[hold.Slot];
        if (claim.IsOfProcess)
        {
            Processes!.CountRelease(claim.Owner, claim.State == ClaimState.Preempted, context);
        }

        if (claim.State == ClaimState.Held)
        {
            holders.Remove(hold.Slot);
            Claims.Free(hold.Slot);
        }
        else
        {
            Withdraw(hold.Slot, context);
        }

        Settle(context);
        return true;
    }

    /// <returns>A server that the process holds or has been pre-empted from, or null.</returns>
    internal Hold? FindHoldOf(int process, bool isPreempted)
    {
        var wanted = isPreempted ? ClaimState.Preempted : ClaimState.Held;
        for (var place = 0; place < (isPreempted ? Claims.Length : holders.Count); place++)
        {
            var slot = isPreempted ? place : holders[place];
            if (Claims[slot] is { IsOfProcess: true } claim && claim.Owner == process && claim.State == wanted)
            {
                return new Hold(Id, slot, claim.Order);
            }
        }

        return null;
    }

    internal override void SaveOrLoad(StateArchive archive)
    {
        base.SaveOrLoad(archive);
        queue.SaveOrLoad(archive);
        holders.SaveOrLoad(archive);
        archive.Keep(ref capacity);
        archive.Keep(ref shift);
        archive.Keep(ref reported);
    }

    private protected override ClaimQueue QueueOf(in Claim claim) => queue;

    private void ScheduleShift(Context context)
    {
        if (shifts is not null)
        {
            context.SendAt(context.Self, (shift + 1) * shifts.Interval, new FacilityTimer(Id, FacilityTimer.Shift));
        }
    }

    private void LosePatience(FacilityTimer timer, Context context)
    {
        ref var claim = ref Claims[timer.Claim];
        if (context.Microstep == 0)
        {
            // Waits out the other events of this time, so that a release wins the tie whichever was scheduled first.
            claim.Patience = context.Schedule(0, timer);
            return;
        }

        Tell(timer.Claim, RequestOutcome.GaveUp, context);
        Withdraw(timer.Claim, context);
        Settle(context);
    }

    private bool TryPreemptFor(in Claim first, Context context)
    {
        if (preemption == Preemption.None || !first.Preempts || holders.Count == 0)
        {
            return false;
        }

        var last = holders.FindLast();
        var isLessUrgent = Claims[last].Priority > first.Priority;
        if (isLessUrgent)
        {
            Preempt(last, context);
        }

        return isLessUrgent;
    }

    private void Preempt(int slot, Context context)
    {
        holders.Remove(slot);
        Claims[slot].State = ClaimState.Preempted;
        queue.Add(slot);
        Tell(slot, RequestOutcome.Preempted, context);
    }

    private void Grant(int slot, Context context)
    {
        ref var claim = ref Claims[slot];
        var isFirst = claim.State == ClaimState.Queued;
        queue.Remove(slot);
        holders.Add(slot);
        claim.State = ClaimState.Held;
        if (claim.Patience.IsSet)
        {
            context.Cancel(claim.Patience);
            claim.Patience = default;
        }

        if (isFirst && statistics is not null)
        {
            context.Observe(statistics.Wait, context.Now - claim.Since);
        }

        Tell(slot, isFirst ? RequestOutcome.Granted : RequestOutcome.Resumed, context);
    }

    private void Tell(int slot, RequestOutcome outcome, Context context)
    {
        ref var claim = ref Claims[slot];
        var hold = new Hold(Id, slot, claim.Order);
        if (claim.IsOfProcess)
        {
            Processes!.Tell(claim, outcome, hold, preemption, context);
        }
        else
        {
            context.Schedule(0, new ResourceEvent(outcome, claim.Owner, hold));
        }
    }
}

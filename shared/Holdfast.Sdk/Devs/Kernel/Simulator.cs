using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>Sent by a simulator to itself: first that its time is up, and then that its transition is due.</summary>
internal readonly record struct Alarm;

/// <param name="Slot">Of the receiver's port.</param>
internal readonly record struct Carried<T>(int Slot, T Value)
    where T : unmanaged;

/// <summary>
/// The entity that runs an atomic model. Output is given one microstep before the transition, so both reach their
/// models together. After a time advance of 0 nothing can come between a transition and the next output, so that is
/// given at once, and a step takes one microstep.
/// </summary>
internal struct Simulator<TAtomic>(DevsModel model, int kind, TAtomic atomic) : IBagHandler
    where TAtomic : struct, IAtomic
{
    public TAtomic Atomic = atomic;
    public SimulatorClock Clock;

    public void Start(Context context)
    {
        Clock.Due = double.PositiveInfinity;
        Atomic.Start(new Transition(context, Clock.Due));
        Advance(context);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Handle(Bag bag, Context context)
    {
        // A timer is the only event that comes in microstep 0.
        if (context.Microstep == 0)
        {
            GiveOutput(context);
            return;
        }

        var isImminent = Clock.IsImminent;
        var inputs = new Inputs(bag, bag.Count - (isImminent ? 1 : 0), model.AtomicKinds[kind]);
        var transition = new Transition(context, Clock.Due);
        if (!isImminent)
        {
            // Only an approximate run takes an event from before the last transition.
            Atomic.External(double.MaxNative(0, context.Now - Clock.Last), inputs, transition);
        }
        else if (inputs.Count == 0)
        {
            Atomic.Internal(transition);
        }
        else
        {
            Atomic.Confluent(inputs, transition);
        }

        Advance(context);
    }

    public void Finish(Context context) => Atomic.Finish(new Transition(context, Clock.Due));

    private static InvalidOperationException BadAdvance(double advance) =>
        new($"Its time advance is {advance}, which is not a number of at least 0.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(Context context)
    {
        var advance = Atomic.TimeAdvance;
        var now = context.Now;
        if (!(advance >= 0))
        {
            throw BadAdvance(advance);
        }

        var hasTimer = !Clock.IsImminent && Clock.Due < double.PositiveInfinity;
        Clock.Last = now;
        Clock.IsImminent = false;
        if (hasTimer && (advance == Clock.Due - now || now + advance == Clock.Due))
        {
            return;
        }

        if (hasTimer)
        {
            context.Cancel(Clock.Timer);
        }

        Clock.Due = now + advance;
        if (Clock.Due == now)
        {
            GiveOutput(context);
        }
        else if (Clock.Due < double.PositiveInfinity)
        {
            Clock.Timer = context.Schedule(advance, default(Alarm));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GiveOutput(Context context)
    {
        Clock.IsImminent = true;
        Atomic.Output(new Outputs(context, model.AtomicKinds[kind]));
        context.SendNext(context.Self, default(Alarm));
    }
}

internal struct SimulatorClock
{
    /// <summary>The times of the last transition and of the next internal one.</summary>
    public double Last;
    public double Due;
    public TimerHandle Timer;

    /// <summary>Whether it has given its output, and makes its transition in the next microstep.</summary>
    public bool IsImminent;
}

/// <summary>The same for an atomic model that saves itself.</summary>
internal struct SavingSimulator<TAtomic>(Simulator<TAtomic> simulator) : IBagHandler, ISavesItself
    where TAtomic : struct, IAtomic, ISavesItself
{
    private Simulator<TAtomic> simulator = simulator;

    public static void AddTo(DevsModel model, int count, Func<int, Simulator<TAtomic>> make) =>
        model.AddAtomics(count, place => new SavingSimulator<TAtomic>(make(place)));

    public void Start(Context context) => simulator.Start(context);

    public void Handle(Bag bag, Context context) => simulator.Handle(bag, context);

    public void Finish(Context context) => simulator.Finish(context);

    public void SaveOrLoad(StateArchive archive)
    {
        archive.Keep(ref simulator.Clock);
        simulator.Atomic.SaveOrLoad(archive);
    }
}

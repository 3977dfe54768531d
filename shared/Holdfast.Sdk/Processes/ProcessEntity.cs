namespace Holdfast.Sdk.Processes;

/// <summary>
/// An entity whose behaviour is written as processes: its <c>async</c> methods that return <see cref="Process"/>. Its
/// fields are saved like any entity's, and so is each process, with its local variables. One process runs at a time,
/// until it next has to wait.
/// </summary>
public abstract class ProcessEntity
{
    /// <summary>
    /// For statistics, rows, and sending to other entities. It cannot be kept across an <c>await</c>.
    /// </summary>
    protected static Context Context => ProcessRunner.Current.Context;

    /// <summary>The simulated time.</summary>
    protected static double Now => Context.Now;

    /// <summary>The entity's random stream, which all its processes share.</summary>
    protected static ref RandomStream Random => ref ProcessRunner.Current.Random;

    /// <summary>The first process, which starts at time 0.</summary>
    protected internal abstract Process Run();

    /// <summary>Runs at the end of the iteration. It may write rows and statistics, and may not send.</summary>
    protected internal virtual void Finish()
    {
    }

    /// <summary>Waits for a length of time, which may be 0 or infinite.</summary>
    protected static Wait Delay(double time) => new(WaitKind.Delay, 0, Wait.Checked(time, "delay"));

    /// <summary>
    /// Waits for an event that was sent to this entity. Events are kept, in order, until a process receives them. The
    /// model must declare the type with <see cref="EntityModel.DeclareEvent"/>.
    /// </summary>
    protected static ItemWait<TEvent> Receive<TEvent>()
        where TEvent : unmanaged => ProcessRunner.Current.Table.MailboxOf<TEvent>(Context).Take();

    /// <summary>
    /// Waits for whichever ends first, and withdraws from the others. If several need no waiting, the first of them
    /// wins.
    /// </summary>
    protected static FirstWait First(params ReadOnlySpan<Wait> waits) => new(ProcessRunner.Current.Copy(waits));

    /// <summary>Starts a process, which runs at this same time, once its caller next has to wait.</summary>
    protected static ProcessHandle Start(Process process)
    {
        ProcessRunner.Current.Start(process.Handle);
        return process.Handle;
    }

    /// <summary>Waits until a process has ended, however it ends.</summary>
    protected static Wait Join(ProcessHandle process) => new(WaitKind.Join, process.Slot, 0, (int)process.Number);

    /// <summary>Whether a process has ended.</summary>
    protected static bool HasEnded(ProcessHandle process) => !ProcessRunner.Current.Table.IsAlive(process);

    /// <summary>
    /// Ends a process's wait with an <see cref="InterruptedException"/>, once the caller next has to wait. It does
    /// nothing to a process that has ended by then.
    /// </summary>
    /// <param name="process">One that was started.</param>
    /// <param name="cause">A number for the process to read from the exception.</param>
    protected static void Interrupt(ProcessHandle process, int cause = 0) =>
        ProcessRunner.Current.Interrupt(process, cause);
}

using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>
/// What an <c>async</c> method of a <see cref="ProcessEntity"/> returns. Calling the method runs none of it. Pass the
/// result to <see cref="ProcessEntity.Start"/> to run it beside its caller, or await it to run it as part of its
/// caller.
/// </summary>
[AsyncMethodBuilder(typeof(ProcessBuilder))]
public readonly struct Process
{
    internal Process(ProcessHandle handle) => Handle = handle;

    internal ProcessHandle Handle { get; }

    /// <summary>Used by the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WaitAwaiter GetAwaiter()
    {
        ProcessRunner.Current.Call(Handle);
        return default;
    }
}

/// <summary>
/// Identifies a process that was started, so that another of the same entity can join or interrupt it. It can be kept
/// in a field. The default value stands for a process that has ended.
/// </summary>
public readonly record struct ProcessHandle
{
    internal ProcessHandle(int slot, uint number)
    {
        Slot = slot;
        Number = number;
    }

    internal int Slot { get; }

    /// <summary>Counts an entity's processes from 1, and tells this one from a later one in its slot.</summary>
    internal uint Number { get; }
}

/// <summary>
/// Thrown inside a process, where it waits, by <see cref="ProcessEntity.Interrupt"/>. If the process does not catch it,
/// the process ends, and that is no error.
/// </summary>
/// <param name="cause">The number given by the interrupter.</param>
public sealed class InterruptedException(int cause) : Exception("The process was interrupted.")
{
    /// <summary>The number given by the interrupter.</summary>
    public int Cause => cause;
}

using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>
/// Used by the compiler. It copies a method's state machine into its entity's table of processes, where it can be
/// saved. It has no fields, so that it adds nothing to a saved frame.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1822", Justification = "The compiler calls these members on an instance.")]
public readonly struct ProcessBuilder
{
    /// <summary>The process that was created last.</summary>
    public Process Task => new(ProcessRunner.Current.Created);

    /// <summary>Creates a builder.</summary>
    public static ProcessBuilder Create() => default;

    /// <summary>Creates a process, and runs none of it.</summary>
    public void Start<TStateMachine>(ref TStateMachine stateMachine)
        where TStateMachine : IAsyncStateMachine => ProcessRunner.Current.Create(ref stateMachine);

    /// <summary>Does nothing, as a state machine is never boxed.</summary>
    public void SetStateMachine(IAsyncStateMachine stateMachine)
    {
    }

    /// <summary>Ends the running process.</summary>
    public void SetResult() => ProcessRunner.Current.End(null);

    /// <summary>Ends the running process with an exception.</summary>
    public void SetException(Exception exception) => ProcessRunner.Current.End(exception);

    /// <summary>Checks that the process waits for the simulation. Its awaiter has already begun the wait.</summary>
    public void AwaitOnCompleted<TAwaiter, TStateMachine>(ref TAwaiter awaiter, ref TStateMachine stateMachine)
        where TAwaiter : INotifyCompletion
        where TStateMachine : IAsyncStateMachine
    {
        if (!typeof(TAwaiter).IsAssignableTo(typeof(ISimulationAwaiter)))
        {
            throw new InvalidOperationException(
                $"A process awaited a {Reflected.NameOf(typeof(TAwaiter))}. It may await only the simulation.");
        }
    }

    /// <inheritdoc cref="AwaitOnCompleted"/>
    public void AwaitUnsafeOnCompleted<TAwaiter, TStateMachine>(ref TAwaiter awaiter, ref TStateMachine stateMachine)
        where TAwaiter : ICriticalNotifyCompletion
        where TStateMachine : IAsyncStateMachine => AwaitOnCompleted(ref awaiter, ref stateMachine);
}

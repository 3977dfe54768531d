using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>
/// An awaiter has no fields, as the entity's table knows what each process waits for. It is never given a callback,
/// unless a method that is not a process awaits it.
/// </summary>
internal interface ISimulationAwaiter : INotifyCompletion
{
    void INotifyCompletion.OnCompleted(Action continuation) => ProcessRunner.Current.RefuseForeignAwait();
}

/// <summary>Used by the compiler.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1822", Justification = "The compiler calls these members on an instance.")]
public readonly struct WaitAwaiter : ISimulationAwaiter
{
    /// <summary>Whether there is no need to wait.</summary>
    public bool IsCompleted => ProcessRunner.Current.HasResult;

    /// <summary>Ends the wait.</summary>
    public void GetResult() => ProcessRunner.Current.TakeResult();
}

/// <summary>Used by the compiler.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1822", Justification = "The compiler calls these members on an instance.")]
public readonly struct HoldAwaiter : ISimulationAwaiter
{
    /// <summary>Whether there is no need to wait.</summary>
    public bool IsCompleted => ProcessRunner.Current.HasResult;

    /// <summary>Ends the wait.</summary>
    public Hold GetResult() => ProcessRunner.Current.TakeResult().Hold;
}

/// <summary>Used by the compiler.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1822", Justification = "The compiler calls these members on an instance.")]
public readonly struct ItemAwaiter<T> : ISimulationAwaiter
    where T : unmanaged
{
    /// <summary>Whether there is no need to wait.</summary>
    public bool IsCompleted => ProcessRunner.Current.HasResult;

    /// <summary>Ends the wait.</summary>
    public T GetResult() => ProcessRunner.Current.TakeWinner().Item<T>();
}

/// <summary>Used by the compiler.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1822", Justification = "The compiler calls these members on an instance.")]
public readonly struct WinnerAwaiter : ISimulationAwaiter
{
    /// <summary>Whether there is no need to wait.</summary>
    public bool IsCompleted => ProcessRunner.Current.HasResult;

    /// <summary>Ends the wait.</summary>
    public Winner GetResult() => ProcessRunner.Current.TakeWinner();
}

using System.Diagnostics;
using Holdfast.Hosting;

namespace Holdfast.Cli.Supervision;

/// <summary>One <c>holdfast serve</c> that this process has started. It logs straight to our standard error.</summary>
/// <param name="variables">Changes to our own environment. Null removes one.</param>
internal sealed class ServiceProcess(string service, string name, IReadOnlyDictionary<string, string?> variables)
    : IDisposable
{
    /// <summary>How long one that has been asked to stop may take.</summary>
    public static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(4);

    private Process? process;

    public string Service => service;

    public string Name => name;

    /// <summary>Null until it has been started.</summary>
    public ProcessHandle? Handle { get; private set; }

    /// <summary>Null unless it was started and has ended.</summary>
    public int? EndedWith => process is { HasExited: true } ? process.ExitCode : null;

    public void Start(StateFile state)
    {
        var start = OwnProgram.With("serve", service);
        SupervisorWatch.Arrange(start, state);
        foreach (var (variable, value) in variables)
        {
            if (value is null)
            {
                start.Environment.Remove(variable);
            }
            else
            {
                start.Environment[variable] = value;
            }
        }

        var started = Process.Start(start)!;
        process?.Dispose();
        process = started;
        Handle = ProcessHandle.Of(started);
    }

    /// <summary>Asks it to stop, and kills it if it lingers, as a frozen one will.</summary>
    public async Task Stop()
    {
        if (process is null || Handle is null)
        {
            return;
        }

        var exit = process.WaitForExitAsync();
        if (Handle.Send(Signal.Terminate))
        {
            await Task.WhenAny(exit, Task.Delay(StopTimeout));
        }

        Handle.Send(Signal.Kill);
        await exit;
    }

    public void Dispose() => process?.Dispose();
}

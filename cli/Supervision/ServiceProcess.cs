using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Holdfast.Cli.Supervision;

/// <summary>One <c>holdfast serve</c> that this process has started. It logs straight to our standard error.</summary>
/// <param name="variables">Changes to our own environment. Null removes one.</param>
internal sealed class ServiceProcess(string service, string name, IReadOnlyDictionary<string, string?> variables)
    : IDisposable
{
    private const int TerminateSignal = 15;

    private Process? process;

    public string Service => service;

    public string Name => name;

    public int Id => process?.Id ?? 0;

    /// <summary>Null unless it was started and has ended.</summary>
    public int? EndedWith => process is { HasExited: true } ? process.ExitCode : null;

    public void Start()
    {
        var start = OwnProgram.With("serve", service);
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

        var started = Process.Start(start);
        process?.Dispose();
        process = started;
    }

    /// <summary>Asks it to stop, and kills it if it lingers, as a frozen one will.</summary>
    public async Task Stop(TimeSpan patience)
    {
        if (process is not { HasExited: false })
        {
            return;
        }

        var exit = process.WaitForExitAsync();
        if (!OperatingSystem.IsWindows() && SendSignal(process.Id, TerminateSignal) == 0)
        {
            await Task.WhenAny(exit, Task.Delay(patience));
        }

        process.Kill();
        await exit;
    }

    public void Dispose() => process?.Dispose();

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int process, int signal);
}

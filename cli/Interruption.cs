using System.Runtime.InteropServices;
using Holdfast.Cli.Display;

namespace Holdfast.Cli;

/// <summary>
/// Turns Ctrl-C into a request to stop, and ends the process if the command has not stopped soon after.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private static void ExitWhenOutOfPatience()
    {
        Thread.Sleep(Patience);
        ProgressBar.RestoreCursor();
        Messages.Say(
            "Interrupted before the work in hand could be put away. The last iteration written may be incomplete.");
        Environment.Exit(ExitCode.Interrupted);
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        new Thread(ExitWhenOutOfPatience) { IsBackground = true }.Start();
        source.Cancel();
    }
}

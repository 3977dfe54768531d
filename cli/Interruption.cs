using System.Runtime.InteropServices;
using Holdfast.Cli.Display;

namespace Holdfast.Cli;

/// <summary>
/// Turns Ctrl-C, SIGTERM and a closed terminal into a request to stop, and ends the process if the command has not
/// stopped soon after.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(1.5);

    // Signals belong to the whole process, which runs one command.
    private static volatile string? resumableFolder;

    private readonly TimeSpan timeout;
    private readonly string exitMessage;
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    /// <param name="exitMessage">Printed if the command does not stop in time.</param>
    public Interruption(TimeSpan timeout, string exitMessage)
    {
        this.timeout = timeout;
        this.exitMessage = exitMessage;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop),
        ];
    }

    public CancellationToken Token => source.Token;

    /// <summary>Makes the exit message name a folder to resume, as the command would if it stopped in time.</summary>
    public static void OfferToResume(string folder) => resumableFolder = folder;

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void ExitAfterTimeout()
    {
        Thread.Sleep(timeout);
        ProgressBar.RestoreCursor();
        Messages.Say(resumableFolder is { } folder
            ? $"{exitMessage} To go on from the last checkpoint: holdfast resume {Messages.Quoted(folder)}"
            : exitMessage);
        Environment.Exit(ExitCode.Interrupted);
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        new Thread(ExitAfterTimeout) { IsBackground = true }.Start();
        source.Cancel();
    }
}

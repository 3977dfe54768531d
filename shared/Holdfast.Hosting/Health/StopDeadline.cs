using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

/// <summary>
/// Ends the process within its <see cref="StopNotice"/>. A long step, a frozen server or a model's child can each hold
/// up an orderly stop, and not all of them heed the host's own timeout.
/// </summary>
public sealed class StopDeadline(StopNotice notice, IHostApplicationLifetime lifetime, ILogger<StopDeadline> log)
    : IHostedService
{
    /// <summary>The log is written by another thread, which exiting does not wait for.</summary>
    private static readonly TimeSpan LogDelay = TimeSpan.FromMilliseconds(100);

    /// <summary>Add it first, so that it also holds for a process that is stopped while it starts.</summary>
    public static void AddTo(IServiceCollection services)
    {
        var notice = StopNotice.FromEnvironment();
        services.AddSingleton(notice);
        services.PostConfigure<HostOptions>(host => host.ShutdownTimeout = notice.Length);
        services.AddHostedService<StopDeadline>();
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        lifetime.ApplicationStopping.Register(new Thread(ExitWhenDue) { IsBackground = true }.Start);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private void ExitWhenDue()
    {
        Thread.Sleep(notice.Exit - LogDelay);
        log.StopCutShort(notice.Length.TotalSeconds);
        Thread.Sleep(LogDelay);
        Environment.Exit(Environment.ExitCode);
    }
}

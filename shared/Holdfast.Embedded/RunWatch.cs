using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Embedded;

/// <summary>Follows the process's one run, for whoever started it and for the coordinator's reviews.</summary>
internal sealed class RunWatch(Action<RunSummary>? onProgress)
    : IConsumer<RunChanged>, IConsumer<RunProgressed>, IRunDirectory
{
    private readonly TaskCompletionSource<RunSummary> stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public RunSummary? Latest { get; set; }

    public event Action<RunSummary>? Heard;

    public Task<RunSummary> Stopped => stopped.Task;

    public Task<IReadOnlyList<RunSummary>> Active() =>
        Task.FromResult<IReadOnlyList<RunSummary>>(Latest is { IsActive: true } summary ? [summary] : []);

    public Task Consume(ConsumeContext<RunChanged> context) => Observe(context.Message.Summary);

    public Task Consume(ConsumeContext<RunProgressed> context) => Observe(context.Message.Summary);

    private Task Observe(RunSummary summary)
    {
        Latest = summary;
        Heard?.Invoke(summary);
        if (summary.IsActive)
        {
            onProgress?.Invoke(summary);
        }
        else
        {
            stopped.TrySetResult(summary);
        }

        return Task.CompletedTask;
    }
}

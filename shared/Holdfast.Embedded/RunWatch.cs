using MassTransit;

namespace Holdfast.Embedded;

/// <summary>Follows the run for whoever started it.</summary>
internal sealed class RunWatch(Action<RunSummary>? onProgress) : IConsumer<RunChanged>
{
    private readonly TaskCompletionSource<RunSummary> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<RunSummary> Ended => ended.Task;

    public Task Consume(ConsumeContext<RunChanged> context)
    {
        var summary = context.Message.Summary;
        if (summary.Status == RunStatus.Running)
        {
            onProgress?.Invoke(summary);
        }
        else
        {
            ended.TrySetResult(summary);
        }

        return Task.CompletedTask;
    }
}

using Holdfast.Results.Merging;
using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>Merges on a queue of its own, so that the next round runs meanwhile.</summary>
public sealed class MergeConsumer(OpenRunStore openStore) : IConsumer<MergeRequested>
{
    public async Task Consume(ConsumeContext<MergeRequested> context)
    {
        var request = context.Message;
        var output = await RowMerge.Run(openStore(request.Run), request);
        await context.Publish(new RowsMerged(request.Run, output));
    }
}

using Holdfast.Hosting;
using Holdfast.Worker.Scenarios;
using MassTransit;

namespace Holdfast.Worker;

/// <summary>
/// Plans an upload. That may take long, so it has a queue of its own, and answers a repeat from memory.
/// </summary>
public sealed class PlanConsumer(WorkerPool workers, WorkerServices services) : IConsumer<PlanRequested>
{
    private const int MostAnswersKept = 64;

    private readonly OrderedDictionary<Guid, RunPlanned> answers = [];

    public async Task Consume(ConsumeContext<PlanRequested> context)
    {
        var request = context.Message;
        if (!workers.IsAlive(request.Worker))
        {
            return;
        }

        // An answer holds only as long as the store has what came with it.
        var planner = new UploadPlanner(request.Run, services.OpenStore(request.Run), services.Options, services.Clock);
        if (!answers.TryGetValue(request.Run, out var answer)
            || (answer.Plan is not null && await planner.FindWholeInputs() is null))
        {
            (answer, var scenario) = await planner.Plan(request.Upload);
            answers[request.Run] = answer;
            if (answers.Count > MostAnswersKept)
            {
                answers.RemoveAt(0);
            }

            if (scenario is not null)
            {
                workers.Host(request.Run, scenario);
            }
        }

        await services.Bus.TryPublish(answer);
    }
}

using Holdfast.Hosting;
using Holdfast.Worker.Scenarios;
using MassTransit;

namespace Holdfast.Worker;

/// <summary>
/// Plans an upload. That may take long, so it has a queue of its own, and answers a repeat from memory.
/// </summary>
public sealed class PlanConsumer(WorkerPool workers, ScenarioShelf shelf, IBus bus, TimeProvider clock)
    : IConsumer<PlanRequested>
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

        if (!answers.TryGetValue(request.Run, out var answer))
        {
            (answer, var scenario) = await shelf.Plan(request, clock);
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

        await bus.TryPublish(answer);
    }
}

using System.Runtime.CompilerServices;
using Holdfast.Engine;
using Holdfast.Hosting;
using Holdfast.Scenarios;
using Holdfast.Worker.Inputs;
using MassTransit;

namespace Holdfast.Worker;

/// <summary>
/// Plans an upload. That may take long, so it has a queue of its own, and answers a repeat from memory.
/// </summary>
public sealed class PlanConsumer(WorkerPool workers, WorkerServices services) : IConsumer<PlanRequested>
{
    private readonly RunMemory<StrongBox<RunPlanned>> answers = new(() => new(), services.Sweeper);

    public async Task Consume(ConsumeContext<PlanRequested> context)
    {
        var request = context.Message;
        if (!workers.IsAlive(request.Worker))
        {
            return;
        }

        try
        {
            await services.Bus.TryPublish(await Answer(request));
        }
        catch (Exception error) when (error is WorkerUnfitException || !ModelFailure.Includes(error))
        {
            await services.Report(WorkerFaults.Describe(request.Run, request.Worker, error, request.Epoch));
        }
    }

    private async Task<RunPlanned> Answer(PlanRequested request)
    {
        // An answer holds only as long as the store has what came with it.
        var planner = new UploadPlanner(request.Run, services.OpenStore(request.Run), services.Options, services.Clock);
        if (answers.Find(request.Run)?.Value is { } earlier
            && (earlier.Plan is null || await planner.HasWholeInputs(earlier.Plan)))
        {
            return earlier;
        }

        var (answer, scenario) = await planner.Plan(request.Upload);
        if (scenario is not null)
        {
            workers.Host(request.Run, scenario);
        }

        return answers.Of(request.Run).Value = answer;
    }
}

using System.Runtime.CompilerServices;
using Holdfast.Hosting;
using Holdfast.Results.Parts;
using Holdfast.Studies.Calibration;
using MassTransit;

namespace Holdfast.Coordinator.Batches;

/// <summary>
/// Feeds a sequential run's committed outcomes to its rule. What it remembers only saves time, so a standby gives the
/// same answers.
/// </summary>
public sealed class BatchConsumer(OpenRunStore openStore, ILeadership leadership, RunSweeper? sweeper = null)
    : IConsumer<BatchRequested>
{
    private readonly RunMemory<StrongBox<AbcSampler?>> samplers = new(() => new(), sweeper);

    /// <summary>A long decision is asked for again while it runs, and the repeats must not each take as long.</summary>
    private readonly RunMemory<StrongBox<BatchDecided>> latest = new(() => new(), sweeper);

    public async Task Consume(ConsumeContext<BatchRequested> context)
    {
        var request = context.Message;
        if (leadership.Token is null)
        {
            return;
        }

        try
        {
            var known = latest.Of(request.Run);
            known.Value = known.Value?.Stamp == request.Stamp ? known.Value : await Decide(request);
            await context.Publish(known.Value);
        }
        catch (Exception trouble) when (trouble is StoreException or OutOfMemoryException)
        {
            if (RunFaulted.By(request.Run, trouble) is { } fault)
            {
                await context.Publish(fault);
            }
        }
    }

    private async Task<BatchDecided> Decide(BatchRequested request)
    {
        var rules = new BatchRules(openStore(request.Run), request);
        var nothing = new BatchDecided(request.Run, request.Stamp, Next: null);
        try
        {
            if (request.Plan.Study is not { } study)
            {
                return request.Plan.Points.Count == 0 ? await rules.StopAtPrecision() : await rules.RaceArms();
            }

            // A sampler that fails half way is not kept.
            var kept = samplers.Of(request.Run);
            var isUsable = !request.Rewrites && kept.Value?.Completed <= request.Committed.Count;
            var sampler = isUsable ? kept.Value! : new AbcSampler(study, request.Plan.Seed);
            kept.Value = null;
            var next = await rules.Calibrate(study, sampler);
            kept.Value = next is null ? null : sampler;
            return nothing with { Next = next };
        }
        catch (DamagedPartException damage)
        {
            return nothing with { Damage = damage.Part };
        }
        catch (StoreException lost) when (lost.Trouble == StoreTrouble.Damaged)
        {
            return nothing with { LostOutput = lost.Message };
        }
    }
}

using Holdfast.Engine;
using Holdfast.Hosting;
using Holdfast.Scenarios;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Leases;

namespace Holdfast.Worker;

/// <summary>
/// Runs one tiny job as the process starts. That compiles what a first run needs, so that neither its start nor a
/// spare's takeover waits for the compiler.
/// </summary>
internal static class WorkerWarmUp
{
    public static async Task Run()
    {
        MessageWarmUp.Run();
        var files = new Dictionary<string, byte[]>
        {
            [ResultNames.Scenario] = "model: hotspot\nparameters: {steps: 2, work-ms: 0, state-kb: 1}"u8.ToArray(),
        };
        var upload = new ScenarioUpload(ResultNames.Scenario, Population: null, Changes: []);
        var scenario = UploadedScenario.Load(files, upload, new WorkerOptions(AllowsFaults: false)).Scenario!;

        using var scratch = ScratchFolder.Temporary();
        var store = new FolderStore(scratch.FullName, ResultNames.WorkFolder);
        await RunInputs.Save(store, Guid.Empty, ResolvedScenario.Of(scenario));
        var inputs = new PointInputs(scenario, (await RunInputs.FindWhole(store))!.Width!);
        var engine = new PointEngine(inputs, mayBeForged: false, TimeProvider.System);

        engine.Shard.Start(1);
        while (engine.Shard.Status == ShardStatus.Running)
        {
            engine.Shard.StepAlone(long.MaxValue);
        }

        engine.TakeRows(isLast: true);
        engine.Rows.EndJob(engine.Shard.FinalStateHash);
        engine.Rows.Finish();
        await engine.Rows.Sealed.Dequeue().Store(store);
        engine.Shard.Release();
    }
}

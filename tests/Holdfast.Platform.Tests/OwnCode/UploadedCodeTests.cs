using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Worker.Inputs;

namespace Holdfast.Platform.Tests.OwnCode;

public sealed class UploadedCodeTests
{
    [Fact]
    public void An_uploaded_models_assembly_and_folder_go_when_its_run_is_released()
    {
        var (context, file) = LoadRunAndRelease();

        var isUnloaded = SpinWait.SpinUntil(
            () =>
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
                return !context.IsAlive;
            },
            TimeSpan.FromMinutes(1));

        Assert.True(isUnloaded);
        Assert.False(Directory.Exists(Path.GetDirectoryName(file)));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (WeakReference Context, string File) LoadRunAndRelease()
    {
        var files = new Dictionary<string, byte[]>
        {
            ["scenario.yaml"] = "model: {assembly: Uploaded.dll, type: Network}\nuntil: 20"u8.ToArray(),
            ["Uploaded.dll"] = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Holdfast.Templates.dll")),
        };
        var options = new Worker.WorkerOptions(AllowsFaults: false) { AllowsCode = true };
        var (scenario, errors, _) = UploadedScenario.Load(files, new("scenario.yaml", null, []), options);
        Assert.Empty(errors);

        var shard = Shard.Create(scenario!.Model, scenario.Settings, ShardLayout.Whole(scenario.Model), () => 0);
        shard.Start(1);
        while (shard is { Status: ShardStatus.Running, StepsDone: < 3 })
        {
            shard.StepAlone();
        }

        shard.Load(shard.Save(withWorld: true));
        Assert.Equal(ShardStatus.Running, shard.Status);

        var assembly = scenario.Model.GetType().Assembly;
        scenario.Release();
        var context = new WeakReference(AssemblyLoadContext.GetLoadContext(assembly), trackResurrection: true);
        return (context, assembly.Location);
    }
}

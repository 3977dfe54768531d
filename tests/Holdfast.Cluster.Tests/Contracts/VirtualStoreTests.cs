using Holdfast.Simulator.Store;

namespace Holdfast.Cluster.Tests;

/// <summary>What the fault simulator finds is worth something only if its store behaves as Redis does.</summary>
public sealed class VirtualStoreTests : RunStoreContract
{
    public override async ValueTask InitializeAsync()
    {
        var (runs, run) = (new VirtualRedis(() => DateTimeOffset.UnixEpoch).OpenDirectly(), Guid.NewGuid());
        await runs.Create(run);
        Store = runs.Open(run);
    }

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;
}

using Holdfast.Sdk.Processes;

namespace Holdfast.BenchmarkModels;

/// <summary>The same queues as <see cref="QueueOfEvents"/>, with a process for each customer.</summary>
public sealed class QueueOfProcesses : EntityModel
{
    public QueueOfProcesses(MapReader keys)
    {
        var statistics = DeclareResource("servers");
        AddProcessEntities(keys["queues"].Integer(fallback: 1, min: 1), _ => new Desk(new Resource(3, statistics)));
    }

    private sealed class Desk(Resource servers) : ProcessEntity
    {
        protected override async Process Run()
        {
            while (true)
            {
                await Delay(Random.NextExponential(5));
                Start(Customer());
            }
        }

        private async Process Customer()
        {
            using var server = await servers.Take();
            await Delay(Random.NextExponential(10));
        }
    }
}

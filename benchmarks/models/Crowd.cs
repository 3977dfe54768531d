using Holdfast.Sdk.Processes;

namespace Holdfast.BenchmarkModels;

/// <summary>Processes that arrive one by one, and then all wait at once: for a delay, or for a resource.</summary>
public sealed class Crowd : EntityModel
{
    public Crowd(MapReader keys)
    {
        var entities = keys["entities"].Integer(fallback: 1, min: 1);
        var each = keys["processes"].Integer(fallback: 1_000_000, min: 1) / entities;
        var queues = keys["queues"].Flag();
        AddProcessEntities(entities, _ => new Hall(each, queues ? new Resource(1) : null));
    }

    private sealed class Hall(int size, Resource? door) : ProcessEntity
    {
        protected override async Process Run()
        {
            for (var count = 1; count < size; count++)
            {
                await Delay(1.0 / size);
                Start(Visit());
            }

            await Delay(10);
        }

        private async Process Visit()
        {
            using var turn = door is null ? default : await door.Take();
            await Delay(10 + Random.NextUniform());
        }
    }
}

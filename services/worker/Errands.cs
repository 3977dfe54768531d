namespace Holdfast.Worker;

/// <summary>Where work is done that a worker's thread, or the bus, must not wait for.</summary>
public sealed class Errands(TaskScheduler scheduler)
{
    private readonly TaskFactory factory = new(scheduler);

    public static Errands OnThreadPool { get; } = new(TaskScheduler.Default);

    public void Start(Func<Task> errand) => _ = factory.StartNew(errand);

    public Task<T> Run<T>(Func<Task<T>> errand) => factory.StartNew(errand).Unwrap();
}

namespace Holdfast.Worker;

/// <summary>Where work is done that a worker's thread, or the bus, must not wait for.</summary>
public sealed class BackgroundWork(TaskScheduler scheduler)
{
    private readonly TaskFactory factory = new(scheduler);

    public static BackgroundWork OnThreadPool { get; } = new(TaskScheduler.Default);

    public void Start(Func<Task> work) => _ = factory.StartNew(work);

    public Task<T> Run<T>(Func<Task<T>> work) => factory.StartNew(work).Unwrap();
}

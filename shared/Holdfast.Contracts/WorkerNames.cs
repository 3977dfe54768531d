namespace Holdfast.Contracts;

/// <summary>
/// A process's first worker has the process's name. Its further threads are NAME+2, NAME+3 and so on.
/// </summary>
public static class WorkerNames
{
    private const char Mark = '+';

    /// <summary>The host that this process's workers are on.</summary>
    public static string Host { get; } =
        Environment.GetEnvironmentVariable("HOLDFAST_HOST")?.Trim() is { Length: > 0 } name
            ? name
            : Environment.MachineName;

    public static string[] OfThreads(string process, int threads) =>
        [process, .. Enumerable.Range(2, threads - 1).Select(thread => $"{process}{Mark}{thread}")];

    public static string ProcessOf(string worker) => worker.IndexOf(Mark) is >= 0 and var end ? worker[..end] : worker;

    /// <summary>A further thread runs jobs only, since batches are addressed to a process.</summary>
    public static bool IsFirstThread(string worker) => !worker.Contains(Mark);
}

namespace Holdfast.Hosting;

/// <summary>
/// What an advisor remembers of the runs that it last heard of. It is all soft: a standby starts from nothing.
/// </summary>
public sealed class RunMemory<T>(Func<T> create)
    where T : class
{
    private const int MostRuns = 64;

    private readonly OrderedDictionary<Guid, T> runs = [];

    public T? Find(Guid run) => runs.GetValueOrDefault(run);

    public T Of(Guid run)
    {
        var kept = runs.Remove(run, out var known) ? known : create();
        runs.Add(run, kept);
        if (runs.Count > MostRuns)
        {
            runs.RemoveAt(0);
        }

        return kept;
    }
}

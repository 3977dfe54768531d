namespace Holdfast.Results.Commits;

/// <summary>
/// The two newest manifests of a run of jobs. Each is written over the older, so one is always whole.
/// </summary>
public static class JobManifests
{
    private const int Kept = 2;

    public static bool AreAmong(IReadOnlyDictionary<string, long> items) => ListNames().Any(items.ContainsKey);

    /// <returns>Null if none can be read. There is a warning for each that cannot.</returns>
    public static async Task<(JobManifest? Newest, List<string> Warnings)> Find(
        IRunStore store,
        IReadOnlyDictionary<string, long> items)
    {
        var found = new List<JobManifest>();
        var warnings = new List<string>();
        foreach (var name in ListNames().Where(items.ContainsKey))
        {
            try
            {
                found.Add(await store.GetJson<JobManifest>(name));
            }
            catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
            {
                warnings.Add($"A checkpoint was passed over: {damage.Message}");
            }
        }

        return (found.MaxBy(manifest => manifest.Number), warnings);
    }

    internal static Task Put(IRunStore store, JobManifest manifest) =>
        store.PutJson(ResultNames.OfJobManifest(manifest.Number % Kept), manifest);

    private static IEnumerable<string> ListNames() => Enumerable.Range(0, Kept).Select(ResultNames.OfJobManifest);
}

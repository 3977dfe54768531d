using System.Runtime.CompilerServices;
using Holdfast.Hosting;

namespace Holdfast.Profiler.Machines;

/// <summary>
/// Keeps daily patterns across restarts. It never waits for the store, so rankings go on while that is down: each call
/// takes in the answers that have come, and asks again for whatever failed.
/// </summary>
public sealed class PatternStore(MachineRecords shelf)
{
    private readonly ConditionalWeakTable<DailyPattern, Errand> errands = [];

    /// <param name="maySave">False for a standby.</param>
    public void Tend(IReadOnlyDictionary<string, DailyPattern> patterns, bool maySave)
    {
        foreach (var (host, pattern) in patterns)
        {
            var errand = errands.GetOrCreateValue(pattern);

            // Saving before the stored pattern is known would write over it.
            if (!errand.IsRecalled)
            {
                Recall(host, pattern, errand);
            }
            else if (maySave && !errand.IsOfLaterFormat)
            {
                Save(host, pattern, errand);
            }
        }
    }

    private void Recall(string host, DailyPattern pattern, Errand errand)
    {
        if (errand.Loading is { IsCompletedSuccessfully: true })
        {
            var habits = StoredPattern.Read(errand.Loading.Result);
            pattern.Recall(habits ?? []);
            errand.IsRecalled = true;
            errand.IsOfLaterFormat = habits is null;
        }
        else if (errand.Loading is null or { IsCompleted: true })
        {
            errand.Loading = shelf.Get(host);
        }
    }

    private void Save(string host, DailyPattern pattern, Errand errand)
    {
        var isBehind = errand.SavedRevision != pattern.Revision || !errand.Saving.IsCompletedSuccessfully;
        if (isBehind && errand.Saving.IsCompleted)
        {
            errand.SavedRevision = pattern.Revision;
            errand.Saving = shelf.Put(host, StoredPattern.Write(pattern));
        }
    }

    private sealed class Errand
    {
        public Task<byte[]?>? Loading { get; set; }

        public Task Saving { get; set; } = Task.CompletedTask;

        public bool IsRecalled { get; set; }

        public bool IsOfLaterFormat { get; set; }

        public int SavedRevision { get; set; }
    }
}

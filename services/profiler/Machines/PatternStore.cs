using System.Runtime.CompilerServices;
using Holdfast.Hosting;

namespace Holdfast.Profiler.Machines;

/// <summary>
/// Keeps daily patterns across restarts. It never waits for the store, so rankings go on while that is down: each call
/// takes in the answers that have come, and asks again for whatever failed.
/// </summary>
public sealed class PatternStore(MachineRecords store)
{
    private readonly ConditionalWeakTable<DailyPattern, SyncState> states = [];

    /// <param name="maySave">False for a standby.</param>
    public void Sync(IReadOnlyDictionary<string, DailyPattern> patterns, bool maySave)
    {
        foreach (var (host, pattern) in patterns)
        {
            var state = states.GetOrCreateValue(pattern);

            // Saving before the stored pattern is known would write over it.
            if (!state.IsRestored)
            {
                Restore(host, pattern, state);
            }
            else if (maySave && !state.IsOfLaterFormat)
            {
                Save(host, pattern, state);
            }
        }
    }

    private void Restore(string host, DailyPattern pattern, SyncState state)
    {
        if (state.Loading is { IsCompletedSuccessfully: true })
        {
            var habits = StoredPattern.Read(state.Loading.Result);
            pattern.Restore(habits ?? []);
            state.IsRestored = true;
            state.IsOfLaterFormat = habits is null;
        }
        else if (state.Loading is null or { IsCompleted: true })
        {
            state.Loading = store.Get(host);
        }
    }

    private void Save(string host, DailyPattern pattern, SyncState state)
    {
        var isBehind = state.SavedRevision != pattern.Revision || !state.Saving.IsCompletedSuccessfully;
        if (isBehind && state.Saving.IsCompleted)
        {
            state.SavedRevision = pattern.Revision;
            state.Saving = store.Put(host, StoredPattern.Write(pattern));
        }
    }

    private sealed class SyncState
    {
        public Task<byte[]?>? Loading { get; set; }

        public Task Saving { get; set; } = Task.CompletedTask;

        public bool IsRestored { get; set; }

        public bool IsOfLaterFormat { get; set; }

        public int SavedRevision { get; set; }
    }
}

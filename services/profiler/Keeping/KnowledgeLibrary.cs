using Holdfast.Hosting;
using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Keeping;

/// <summary>
/// Loads, trains and keeps knowledge, one task at a time and in the background. Nothing waits for it, not even the
/// end of the process, and a task that fails is only left undone.
/// </summary>
/// <param name="shelf">Null to keep nothing.</param>
/// <param name="start">Starts a task. By default it gets a thread of low priority.</param>
public sealed class KnowledgeLibrary(
    IKnowledgeStore? shelf,
    LearningBudget budget,
    TimeProvider clock,
    Action<Action>? start = null)
{
    private const int MostTopics = 16;

    /// <summary>A run may end at any time, and then loses at most this share of its samples.</summary>
    private const double ShareUnsaved = 0.2;
    private const double FewestSecondsUnsaved = 0.5;
    private const double MostSecondsUnsaved = 30;

    private readonly Lock gate = new();
    private readonly LruCache<Topic, Entry> entries = new(MostTopics);
    private bool isBusy;

    /// <summary>For an embedded run, which is well under way by now and must not fail over a setting.</summary>
    public static KnowledgeLibrary InUsersCache(bool hasSpareCore)
    {
        var share = hasSpareCore ? LearningBudget.ShareOfSpareCore : LearningBudget.UsualShare;
        try
        {
            share = LearningBudget.ReadShare(share);
        }
        catch (BadSettingException)
        {
            // The usual share stands.
        }

        return new KnowledgeLibrary(FolderKnowledgeStore.OfUser(), new LearningBudget(share), TimeProvider.System);
    }

    /// <returns>Null until it has been loaded, which the first call begins.</returns>
    public Knowledge? Find(Topic topic)
    {
        lock (gate)
        {
            var entry = entries.Find(topic);
            if (entry is null && !isBusy && !budget.IsOff)
            {
                Begin(() => Load(topic), isTraining: false);
            }

            return entry?.Knowledge;
        }
    }

    /// <summary>Counts a round that used the knowledge, and begins whatever is now due and can be afforded.</summary>
    public void RecordUse(Knowledge knowledge, double roundSeconds)
    {
        lock (gate)
        {
            budget.Earn(roundSeconds);
            if (entries.Find(knowledge.Topic) is not { } entry || entry.Knowledge != knowledge)
            {
                return;
            }

            entries.GetOrAdd(knowledge.Topic, () => entry).SecondsUsed += roundSeconds;
            var trains = budget.AffordsTraining && knowledge.IsWorthTraining;
            if (!isBusy && (trains || (budget.AffordsSaving && entry.SecondsUsed >= entry.SaveAt)))
            {
                var wait = Math.Clamp(ShareUnsaved * entry.SecondsUsed, FewestSecondsUnsaved, MostSecondsUnsaved);
                entry.SaveAt = entry.SecondsUsed + wait;
                Begin(() => Improve(knowledge, trains), trains);
            }
        }
    }

    private static void StartThread(Action task) =>
        new Thread(task.Invoke) { Name = "learning", IsBackground = true, Priority = ThreadPriority.Lowest }.Start();

    private void Begin(Action task, bool isTraining)
    {
        isBusy = true;
        (start ?? StartThread)(() =>
        {
            var began = clock.GetTimestamp();
            try
            {
                task();
            }
            catch (Exception)
            {
                // A full disk or a lost Redis costs only some accuracy, and on this thread it would end the process.
            }

            lock (gate)
            {
                budget.Spend(clock.GetElapsedTime(began).TotalSeconds, isTraining);
                isBusy = false;
            }
        });
    }

    private void Improve(Knowledge knowledge, bool trains)
    {
        if (trains)
        {
            knowledge.Train();
        }

        shelf?.Write(KnowledgeFormat.KeyOf(knowledge.Topic), KnowledgeFormat.Write(knowledge));
    }

    private void Load(Topic topic)
    {
        Knowledge? kept = null;
        try
        {
            kept = shelf?.Read(KnowledgeFormat.KeyOf(topic)) is { } bytes ? KnowledgeFormat.Read(topic, bytes) : null;
        }
        finally
        {
            entries.GetOrAdd(topic, () => new Entry(kept ?? new Knowledge(topic)));
        }
    }

    private sealed class Entry(Knowledge knowledge)
    {
        public Knowledge Knowledge => knowledge;

        public double SecondsUsed { get; set; }

        public double SaveAt { get; set; } = FewestSecondsUnsaved;
    }
}

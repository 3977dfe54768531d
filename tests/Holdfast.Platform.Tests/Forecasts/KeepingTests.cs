using System.IO.Hashing;
using Holdfast.Profiler.Keeping;
using Holdfast.Profiler.Learning;

namespace Holdfast.Platform.Tests.Forecasts;

public sealed class KeepingTests : FolderTest
{
    private static readonly Topic Topic = new("imagined", 4, 4);

    [Fact]
    public void The_next_run_starts_from_what_was_learned()
    {
        Play(Folder, share: 0.05, rounds: 600);

        // It can afford no training of its own.
        var next = Play(Folder, share: 1e-6, rounds: 100);

        Assert.InRange(next.LearnedRounds, 90, 100);
        Assert.True(next.Forecast > next.LastValue + 0.05);
        Assert.Single(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Training_waits_until_the_run_has_earned_it()
    {
        // These rounds last 0.15 s on average, and so 150 s and 180 s in all.
        Assert.Equal(0, Play(PathOf("short"), LearningBudget.UsualShare, rounds: 1000).LearnedRounds);
        Assert.NotEqual(0, Play(PathOf("long"), LearningBudget.UsualShare, rounds: 1200).LearnedRounds);
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_harmless()
    {
        Assert.NotEqual(0, Play(Write("a-file", ""), share: 0.05, rounds: 200).LearnedRounds);
    }

    [Fact]
    public void Damaged_and_foreign_bytes_are_ignored()
    {
        var knowledge = new Knowledge(Topic);
        for (var index = 0; index < 100; index++)
        {
            knowledge.FixedCost.Add([index % 2, 1, 1, index % 2]);
        }

        knowledge.Train();
        var bytes = KnowledgeFormat.Write(knowledge);

        Assert.Equal(bytes, KnowledgeFormat.Write(KnowledgeFormat.Read(Topic, bytes)!));
        Assert.Null(KnowledgeFormat.Read(Topic with { Name = "other" }, bytes));
        Assert.Null(KnowledgeFormat.Read(Topic, Reseal([KnowledgeFormat.Version + 1, .. bytes[1..]])));
        for (var place = 0; place < bytes.Length; place += 7)
        {
            var changed = (byte[])bytes.Clone();
            changed[place] ^= 0x81;
            Assert.Null(KnowledgeFormat.Read(Topic, changed));
            Assert.Null(KnowledgeFormat.Read(Topic, bytes[..place]));

            // Even under a good checksum, no tree may loop or read outside a sample.
            var regressor = KnowledgeFormat.Read(Topic, Reseal(changed))?.FixedCost.Regressor;
            Assert.InRange(regressor?.Predict([0, 1, 1, 1]) ?? 0, -1, 1);
        }
    }

    [Fact]
    public void Samples_and_files_are_bounded()
    {
        var (lesson, shelf) = (new TrainingSet(width: 1), new FolderKnowledgeStore(Folder));
        for (var index = 0; index < 2 * TrainingSet.MostSamples; index++)
        {
            lesson.Add([index]);
        }

        for (var index = 0; index < FolderKnowledgeStore.MostModels + 3; index++)
        {
            shelf.Write($"{index}", [1]);
        }

        Assert.Equal(TrainingSet.MostSamples, lesson.ListSamples()[0][0]);
        Assert.Equal(FolderKnowledgeStore.MostModels, Directory.GetFiles(Folder).Length);
    }

    [Fact]
    public void These_tests_keep_nothing_in_the_users_cache() => Assert.Null(FolderKnowledgeStore.OfUser());

    private static byte[] Reseal(byte[] bytes) =>
        [.. bytes[..^8], .. BitConverter.GetBytes(XxHash3.HashToUInt64(bytes.AsSpan(..^8)))];

    private static ForecastAccuracy Play(string folder, double share, int rounds)
    {
        var library =
            new KnowledgeLibrary(new FolderKnowledgeStore(folder), new(share), new StoppedClock(), chore => chore());
        var run = new ImaginedRun(library.Find);
        return run.PlayForetold(seed: rounds, rounds, () =>
        {
            if (run.Profile.Forecaster.InUse is { } knowledge)
            {
                library.RecordUse(knowledge, roundSeconds: 0.15);
            }
        });
    }

    private sealed class StoppedClock : TimeProvider
    {
        public override long GetTimestamp() => 0;
    }
}

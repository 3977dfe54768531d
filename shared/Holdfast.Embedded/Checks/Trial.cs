using System.IO.Hashing;
using System.IO.Pipes;
using System.Text;
using Holdfast.Engine.Output;
using Holdfast.Engine.Snapshots;
using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded.Checks;

/// <summary>One of a check's runs, in a process of its own. It sends marks until the check stops listening.</summary>
public sealed class Trial
{
    private readonly TrialKind kind;
    private readonly BinaryWriter marks;
    private readonly ShardGroup group;
    private UInt128[] hashes;
    private UInt128[] earlierHashes;

    private Trial(LoadedScenario scenario, TrialKind kind, BinaryWriter marks)
    {
        this.kind = kind;
        this.marks = marks;
        group = new ShardGroup(scenario, isCut: kind != TrialKind.Whole);
        hashes = new UInt128[scenario.Model.EntityCount];
        earlierHashes = new UInt128[hashes.Length];
    }

    /// <param name="pipe">The handle that the check passed on. Nothing that a model prints can get into it.</param>
    public static void Run(ScenarioSource source, TrialKind kind, string pipe)
    {
        using var stream = new BufferedStream(new AnonymousPipeClientStream(PipeDirection.Out, pipe));
        using var marks = new BinaryWriter(stream, Encoding.UTF8);
        Trial? trial = null;
        try
        {
            trial = new Trial(ValidScenario.Load(source), kind, marks);
            trial.StepToTheEnd();
        }
        catch (Exception exception) when (trial is null)
        {
            FailureAt(step: 0, entity: null, "While loading: ", exception).Write(marks);
        }
    }

    private static Mark FailureAt(long step, int? entity, string occasion, Exception exception) =>
        new(step, Subject.Failure, entity ?? Mark.NoIndex)
        {
            Error = occasion + ModelLoading.Describe(exception),
            Details = exception.ToString(),
        };

    /// <summary>A sum over the distinct worlds: one world's hash, unless the shards have drifted apart.</summary>
    private static UInt128 HashWorlds(List<ShardSnapshot> snapshots) => snapshots
        .Select(snapshot => XxHash128.HashToUInt128(snapshot.World))
        .Distinct()
        .Aggregate((sum, hash) => sum + hash);

    private void StepToTheEnd()
    {
        while (group.IsRunning)
        {
            group.Step();
            if (group.Failure is { } failure)
            {
                FailureAt(failure.Step, failure.Entity, "", failure.Exception).Write(marks);
                return;
            }

            var step = group.StepsDone;
            List<ShardSnapshot> snapshots = [];
            if (!Try(step, "While saving: ", () => snapshots = Save()))
            {
                return;
            }

            SendStep(step, snapshots);
            var reloads = kind == TrialKind.Reloaded && group.IsRunning;
            if (reloads && !Try(step, "While loading what it saved: ", () => group.Reload(snapshots)))
            {
                return;
            }
        }
    }

    private bool Try(long step, string occasion, Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception exception)
        {
            FailureAt(step, entity: null, occasion, exception).Write(marks);
            return false;
        }
    }

    private List<ShardSnapshot> Save()
    {
        (hashes, earlierHashes) = (earlierHashes, hashes);
        Array.Clear(hashes);
        group.Shards.ForEach(shard => shard.HashEachEntity((entity, hash) => hashes[entity] += hash));
        return group.Shards.ConvertAll(shard => shard.Save());
    }

    private void SendStep(long step, List<ShardSnapshot> snapshots)
    {
        // Trials that have agreed so far are alike exactly when their changes are.
        for (var entity = 0; entity < hashes.Length; entity++)
        {
            if (hashes[entity] != earlierHashes[entity])
            {
                new Mark(step, Subject.Entity, entity, hashes[entity]).Write(marks);
            }
        }

        new Mark(step, Subject.World, Hash: HashWorlds(snapshots)).Write(marks);
        foreach (var (statistic, hash) in group.Statistics.Sums.Index())
        {
            new Mark(step, Subject.Statistic, statistic, hash).Write(marks);
        }

        var rows = group.Shards.ConvertAll(shard => shard.Rows);
        for (var table = 0; table < rows[0].TableCount; table++)
        {
            new Mark(step, Subject.Table, table, TableHash.Of(rows, table)).Write(marks);
        }

        rows.ForEach(each => each.Clear());
        new Mark(step, group.IsRunning ? Subject.StepEnd : Subject.IterationEnd).Write(marks);
        marks.Flush();
    }
}

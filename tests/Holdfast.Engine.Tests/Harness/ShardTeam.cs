using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Engine.Tests.Harness;

/// <summary>The shards of one cut, driven as workers drive them, but from one thread and by seeded chance.</summary>
internal sealed class ShardTeam
{
    // Written in place, these would allocate in a Debug build, and so hide whether the kernel does.
    private static readonly int[] Leaps = [0, 1, 1000];
    private static readonly int[] WindowsAhead = [0, 0, 1, 3, 50];

    private readonly Random random;
    private readonly int[] order;
    private readonly ByteBuffer notices = new();
    private readonly ByteBuffer[] batches;

    public ShardTeam(Model model, RunSettings settings, Tiling tiling, int[] shardOfTile, int count, Random random)
    {
        this.random = random;
        order = [.. Enumerable.Range(0, count)];
        batches = Array.ConvertAll(order, _ => new ByteBuffer());

        // A clock that leaps makes the interval between savings of state vary.
        var ticks = 0L;
        long ReadClock() => ticks += random.Pick(Leaps);
        Shards = Array.ConvertAll(
            order,
            shard => Shard.Create(model, settings, new ShardLayout(tiling, shardOfTile, shard, count), ReadClock));
    }

    public Shard[] Shards { get; }

    public bool IsRunning => Array.TrueForAll(Shards, shard => shard.Status == ShardStatus.Running);

    public void Start(int iteration) => Array.ForEach(Shards, shard => shard.Start(iteration));

    public void RunRound(long steps)
    {
        var first = Shards[0];
        for (var last = first.StepsDone + steps; IsRunning && first.StepsDone < last;)
        {
            if (first.IsAlone)
            {
                first.StepAlone(last - first.StepsDone);
            }
            else
            {
                Exchange(mayRunAhead: last - first.StepsDone > 1);
            }
        }
    }

    public ShardSnapshot Save()
    {
        var parts = Shards.Select((shard, index) => shard.Save(withWorld: index == 0)).ToList();
        return parts[0] with { Tiles = parts.SelectMany(part => part.Tiles).ToDictionary() };
    }

    private void Exchange(bool mayRunAhead)
    {
        notices.Clear();
        Array.ForEach(batches, batch => batch.Clear());
        random.Shuffle(order);
        foreach (var source in order)
        {
            var shard = Shards[source];
            shard.MayRunAhead = mayRunAhead;
            shard.StepTiles();

            // Its mail is read only afterwards, as it may be by a slow peer.
            var windows = random.Pick(WindowsAhead);
            while (windows > 0 && shard.RunAhead())
            {
                windows--;
            }

            notices.AppendAll(shard.Mail.Notice);
            foreach (var destination in order)
            {
                batches[destination].AppendAll(shard.Mail.BatchFor(destination));
            }
        }

        foreach (var shard in order)
        {
            Shards[shard].EndStep(notices.Span, batches[shard].Span);
        }
    }
}

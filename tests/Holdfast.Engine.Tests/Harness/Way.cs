namespace Holdfast.Engine.Tests.Harness;

/// <summary>One way to run a model. Nothing in it may change the answer.</summary>
public sealed record Way(int Shards = 1, bool IsOptimistic = false)
{
    /// <summary>Alone, and cut in each mode.</summary>
    public static TheoryData<int, bool> Usual => new() { { 1, false }, { 2, false }, { 3, true }, { 2, true } };

    /// <summary>Decides the cut, the rounds, and how far each shard runs ahead.</summary>
    public int Seed { get; init; }

    /// <summary>Whether tiles go to shards at random, which leaves some empty. If not, entities go in turn.</summary>
    public bool IsScattered { get; init; }

    /// <summary>How many times, at most, it is saved and then loaded on another cut and in the other mode.</summary>
    public int Moves { get; init; }

    public int LongestRound { get; init; } = 1000;

    public long HistoryBytes { get; init; } = 1 << 20;

    public bool ReloadsEveryStep { get; init; }

    public static Way Draw(Random random, bool isOptimistic) => new(random.Next(isOptimistic ? 2 : 1, 8), isOptimistic)
    {
        Seed = random.Next(),
        IsScattered = true,
        LongestRound = random.Pick(2, 10, 100, 1000),
        HistoryBytes = random.Pick(1, 600, 5000, 1 << 20, 1 << 20),
    };
}

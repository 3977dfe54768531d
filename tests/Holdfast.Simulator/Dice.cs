using System.IO.Hashing;

namespace Holdfast.Simulator;

/// <summary>The one source of chance in a trial.</summary>
internal sealed class Dice(int seed)
{
    // Neighbouring seeds would otherwise begin with alike draws.
    private readonly Random random = new((int)XxHash32.HashToUInt32(BitConverter.GetBytes(seed)));

    public bool Chance(double probability) => random.NextDouble() < probability;

    public int Between(int least, int most) => random.Next(least, most + 1);

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>Each order of magnitude is as likely as any other.</summary>
    public TimeSpan Seconds(double least, double most) =>
        TimeSpan.FromSeconds(least * Math.Pow(most / least, random.NextDouble()));
}

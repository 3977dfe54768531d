using System.Numerics;
using Holdfast.Engine.Events.Statistics;

namespace Holdfast.Engine.Tests.Parts;

public sealed class ExactSumTests
{
    [Theory]
    [InlineData(-1074, -1000)]
    [InlineData(-3, 3)]
    [InlineData(-1074, 900)]
    public void A_sum_is_within_a_rounding_of_the_true_one_and_the_same_in_any_order(int least, int most)
    {
        var random = new Random(most);
        for (var trial = 0; trial < 100; trial++)
        {
            var terms = new double[random.Next(1, 60)];
            foreach (ref var term in terms.AsSpan())
            {
                term = Math.ScaleB(random.NextDouble() - 0.5, random.Next(least, most));
            }

            var sum = SumOf(terms).Round();
            random.Shuffle(terms);

            var exact = terms.Aggregate(BigInteger.Zero, (total, term) => total + Exactly(term));
            Assert.InRange(exact, Exactly(Math.BitDecrement(sum)), Exactly(Math.BitIncrement(sum)));
            Assert.Equal(sum, Joined(terms[..(terms.Length / 2)], terms[(terms.Length / 2)..]).Round());
        }
    }

    [Fact]
    public void The_least_term_survives_between_the_greatest_ones()
    {
        Assert.Equal(-double.Epsilon, SumOf([double.MaxValue, -double.Epsilon, -double.MaxValue]).Round());
        Assert.Equal(0, SumOf([0.1, 1e100, -0.1, -1e100]).Round());
    }

    private static ExactSum SumOf(double[] terms)
    {
        var sum = new ExactSum();
        Array.ForEach(terms, sum.Add);
        return sum;
    }

    private static ExactSum Joined(double[] some, double[] others)
    {
        var (saved, sum) = (new ByteBuffer(), SumOf(others));
        SumOf(some).SaveOrAdd(new StateArchive(saved));
        sum.SaveOrAdd(new StateArchive(saved.Memory));
        return sum;
    }

    /// <summary>In units of the least double.</summary>
    private static BigInteger Exactly(double value)
    {
        var exponent = value == 0 ? -1074 : Math.Max(Math.ILogB(value) - 52, -1074);
        return new BigInteger(Math.ScaleB(value, -exponent)) << (exponent + 1074);
    }
}

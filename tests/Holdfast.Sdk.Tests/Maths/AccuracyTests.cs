namespace Holdfast.Sdk.Tests;

public sealed class AccuracyTests
{
    // The platform's own functions may be a last place out, and in the other direction.
    private const int MostLastPlaces = 2;

    private static readonly double[] SpecialSizes =
    [
        0, double.Epsilon, 2.2250738585072014e-308, 0.5, Math.BitDecrement(1), 1, Math.BitIncrement(1), 2, 3,
        Math.PI / 4, Math.PI / 2, Math.PI, 708, 709.782712893384, 709.7827128933841, 745.1, 745.2, 750,
        9007199254740991, 9007199254740992, 1e21, double.MaxValue, double.PositiveInfinity, double.NaN,
    ];

    public static TheoryData<string> Names => [.. Function.ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_function_is_within_two_last_places_of_the_platform_over_its_whole_range(string name)
    {
        var function = Function.ByName[name];

        Assert.All(function.SeededArguments(50_000), pair => AssertAgrees(function, pair.First, pair.Second));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Zeros_infinities_and_the_ends_of_the_range_are_treated_as_the_platform_treats_them(string name)
    {
        var values = SpecialSizes.SelectMany(size => new[] { size, -size }).ToList();
        var pairs = values.SelectMany(_ => values, (first, second) => (First: first, Second: second));

        Assert.All(pairs, pair => AssertAgrees(Function.ByName[name], pair.First, pair.Second));
    }

    [Fact]
    public void A_whole_power_that_a_double_can_hold_is_exact()
    {
        for (var number = 2; number <= 100; number++)
        {
            var power = 0;
            for (var expected = 1L; expected < 1L << 53; expected *= number)
            {
                Assert.Equal(expected, PortableMath.Pow(number, power++));
            }
        }
    }

    [Fact]
    public void Every_power_of_two_is_exact() =>
        Assert.All(
            Enumerable.Range(-1074, 2098),
            power => Assert.Equal(Math.ScaleB(1, power), PortableMath.Pow(2, power)));

    [Fact]
    public void A_first_power_is_the_number_itself() =>
        Assert.All(
            Function.ByName["Log"].SeededArguments(20_000),
            pair => Assert.Equal(pair.First, PortableMath.Pow(pair.First, 1)));

    private static void AssertAgrees(Function function, double first, double second)
    {
        var expected = function.Platform(first, second);
        var actual = function.Portable(first, second);
        var actualBits = BitConverter.DoubleToInt64Bits(actual);
        if (double.IsNaN(expected))
        {
            // Processors differ in the NaN that they make, so only the constant will do.
            Assert.Equal(BitConverter.DoubleToInt64Bits(double.NaN), actualBits);
            return;
        }

        var gap = Int128.Abs((Int128)BitConverter.DoubleToInt64Bits(expected) - actualBits);
        if (gap > (expected == 0 || double.IsInfinity(expected) ? 0 : MostLastPlaces))
        {
            Assert.Fail($"Expected {expected}, but got {actual}.");
        }
    }
}

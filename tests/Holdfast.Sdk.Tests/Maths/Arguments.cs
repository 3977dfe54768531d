namespace Holdfast.Sdk.Tests;

/// <summary>Seeded arguments. They come from basic arithmetic alone, so they are the same on every machine.</summary>
internal sealed class Arguments(long seed)
{
    private RandomStream random = RandomKey.Of(seed, 0).Stream();

    public double Between(double min, double max) => min + (max - min) * random.NextUniform();

    public double Either(double first, double second) => random.NextIndex(2) == 0 ? first : second;

    /// <summary>A number whose binary exponent is equally likely to be any in the range.</summary>
    public double Positive(int leastExponent, int greatestExponent) =>
        Math.ScaleB(Between(1, 2), leastExponent + random.NextIndex(greatestExponent - leastExponent + 1));

    public double Signed(int leastExponent, int greatestExponent) =>
        Either(-1, 1) * Positive(leastExponent, greatestExponent);

    public double AnySize() => Either(Signed(-1074, 1023), Signed(-8, 8));

    public double NearOne() => Either(1 + Signed(-52, -2), Between(0.25, 4));

    /// <summary>Half of them are next to a quarter turn, where the reduction cancels most digits.</summary>
    public double Angle() => Either(AnySize(), random.NextIndex(1_000_000) * (Math.PI / 2) + Signed(-60, -1));

    public double Sine() => Either(Between(-1, 1), Either(Signed(-60, -1), Either(-1, 1) * (1 - Positive(-53, -2))));

    public (double Y, double X) Point()
    {
        var y = AnySize();
        return (y, Either(AnySize(), y * Signed(-6, 6)));
    }

    /// <summary>Most results are in range, and some are just beyond either end.</summary>
    public (double Base, double Power) BaseAndPower()
    {
        var nearOne = 1 + Signed(-52, -2);
        var anySize = Positive(-1074, 1023);
        return random.NextIndex(4) switch
        {
            0 => (nearOne, Between(-760, 760) / (nearOne - 1)),
            1 => (anySize, Between(-1100, 1100) / (Math.ILogB(anySize) + 0.5)),
            2 => (Signed(-4, 4), Math.Floor(Between(-200, 200))),
            _ => (Between(0, 100), Between(-10, 10)),
        };
    }
}

namespace Holdfast.Sdk.Tests;

/// <summary>A portable function beside the platform's own. One of a single argument ignores the second.</summary>
internal sealed record Function(
    Func<double, double, double> Portable,
    Func<double, double, double> Platform,
    Func<Arguments, (double, double)> Draw)
{
    public static IReadOnlyDictionary<string, Function> ByName { get; } = new Dictionary<string, Function>
    {
        ["Exp"] = Unary(PortableMath.Exp, Math.Exp, draw => draw.Either(draw.Between(-750, 715), draw.Signed(-60, 4))),
        ["Log"] = Unary(PortableMath.Log, Math.Log, draw => draw.Either(draw.Positive(-1074, 1023), draw.NearOne())),
        ["LogOnePlus"] = Unary(
            PortableMath.LogOnePlus,
            KahanLogOnePlus,
            draw => draw.Either(draw.Signed(-60, -1), draw.Positive(-1074, 1023))),
        ["Sin"] = Unary(PortableMath.Sin, Math.Sin, draw => draw.Angle()),
        ["Cos"] = Unary(PortableMath.Cos, Math.Cos, draw => draw.Angle()),
        ["Tan"] = Unary(PortableMath.Tan, Math.Tan, draw => draw.Angle()),
        ["Asin"] = Unary(PortableMath.Asin, Math.Asin, draw => draw.Sine()),
        ["Acos"] = Unary(PortableMath.Acos, Math.Acos, draw => draw.Sine()),
        ["Atan"] = Unary(PortableMath.Atan, Math.Atan, draw => draw.AnySize()),
        ["Atan2"] = new(PortableMath.Atan2, Math.Atan2, draw => draw.Point()),
        ["Pow"] = new(PortableMath.Pow, Math.Pow, draw => draw.BaseAndPower()),
    };

    public IEnumerable<(double First, double Second)> SeededArguments(int count)
    {
        var arguments = new Arguments(seed: 1);
        return Enumerable.Range(0, count).Select(_ => Draw(arguments));
    }

    private static Function Unary(
        Func<double, double> portable, Func<double, double> platform, Func<Arguments, double> draw) =>
        new((x, _) => portable(x), (x, _) => platform(x), arguments => (draw(arguments), 0));

    // double.LogP1 only adds 1 and takes the logarithm, which loses a small argument.
    private static double KahanLogOnePlus(double x)
    {
        var sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x
            : double.IsFinite(x) ? Math.Log(sum) * (x / (sum - 1))
            : double.NaN;
    }
}

namespace Holdfast.Sdk.Tests;

/// <summary>A change to any of these bits changes the results of scenarios that users have already run.</summary>
public sealed class PinnedResultTests
{
    // The expected values are the exact results, from mpmath, rounded to the nearest double.
    [Theory]
    [InlineData("Exp", 1, 0, 2.718281828459045)]
    [InlineData("Exp", -0.3, 0, 0.7408182206817179)]
    [InlineData("Exp", 700, 0, 1.0142320547350045e+304)]
    [InlineData("Exp", -740, 0, 4.2e-322)]
    [InlineData("Log", 2, 0, 0.6931471805599453)]
    [InlineData("Log", 0.9, 0, -0.10536051565782628)]
    [InlineData("Log", 1e+300, 0, 690.7755278982137)]
    [InlineData("Log", 5e-324, 0, -744.4400719213812)]
    [InlineData("LogOnePlus", 1e-10, 0, 9.999999999500001e-11)]
    [InlineData("LogOnePlus", -0.75, 0, -1.3862943611198906)]
    [InlineData("LogOnePlus", 3, 0, 1.3862943611198906)]
    [InlineData("Sin", 1, 0, 0.8414709848078965)]
    [InlineData("Sin", 3.141592653589793, 0, 1.2246467991473532e-16)]
    [InlineData("Sin", 1e+22, 0, -0.8522008497671888)]
    [InlineData("Cos", 1, 0, 0.5403023058681398)]
    [InlineData("Cos", 1.5707963267948966, 0, 6.123233995736766e-17)]
    [InlineData("Cos", 5.319372648326541e+255, 0, -4.687165924254628e-19)]
    [InlineData("Tan", 1, 0, 1.5574077246549023)]
    [InlineData("Tan", 1.5707963267948966, 0, 1.633123935319537e+16)]
    [InlineData("Tan", -1e+300, 0, -1.4214488238747245)]
    [InlineData("Asin", 0.5, 0, 0.5235987755982989)]
    [InlineData("Asin", -0.999, 0, -1.526071239626163)]
    [InlineData("Acos", 0.3, 0, 1.2661036727794992)]
    [InlineData("Acos", -1, 0, 3.141592653589793)]
    [InlineData("Atan", 0.2, 0, 0.19739555984988078)]
    [InlineData("Atan", -40, 0, -1.5458015331759765)]
    [InlineData("Atan2", 1, -2, 2.677945044588987)]
    [InlineData("Atan2", -3e-300, 4e-300, -0.6435011087932844)]
    [InlineData("Pow", 2, 0.5, 1.4142135623730951)]
    [InlineData("Pow", 10, -300, 1e-300)]
    [InlineData("Pow", 1.0000001, 1000000000.0, 2.6881038582144647e+43)]
    [InlineData("Pow", -1.5, 7, -17.0859375)]
    public void A_function_gives_the_pinned_bits(string name, double first, double second, double expected) =>
        Assert.Equal(expected, Function.ByName[name].Portable(first, second));

    [Theory]
    [InlineData("Exp", "8ee1b72f59066da0")]
    [InlineData("Log", "01a961a4e2b369cf")]
    [InlineData("LogOnePlus", "958b37cecd758fc5")]
    [InlineData("Sin", "7bbc0b75398cff43")]
    [InlineData("Cos", "b7fc9850c434db30")]
    [InlineData("Tan", "2051dd5b1e2201b0")]
    [InlineData("Asin", "9c3c025bee270f88")]
    [InlineData("Acos", "1afdb1b214e6db15")]
    [InlineData("Atan", "7018d28332ac707f")]
    [InlineData("Atan2", "02a5b54ecdc72950")]
    [InlineData("Pow", "debbb3dc3c5e5b2d")]
    public void A_function_gives_the_pinned_digest_over_its_whole_range(string name, string expected)
    {
        var function = Function.ByName[name];
        var results = function.SeededArguments(50_000).Select(pair => function.Portable(pair.First, pair.Second));

        Assert.Equal(expected, Digest.Of(results));
    }
}

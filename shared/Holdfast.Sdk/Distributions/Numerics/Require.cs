using System.Diagnostics.CodeAnalysis;

namespace Holdfast.Sdk;

/// <summary>Checks the parameters of distributions. Each check returns its value, or throws a sentence.</summary>
internal static class Require
{
    // Within these bounds no product or ratio of three parameters leaves the range of a double.
    private const double Largest = 1e100;
    private const double Smallest = 1e-100;

    // Series take about the square root of a shape or a mean in steps, and counts must fit an int.
    private const double LargestModerate = 1e9;

    public static void That([DoesNotReturnIf(false)] bool holds, string sentence)
    {
        if (!holds)
        {
            throw new ArgumentException(sentence);
        }
    }

    public static double Number(double value, string name) =>
        Math.Abs(value) <= Largest ? value : throw Refusal(name, "a number from -1e100 to 1e100", value);

    public static double NotNegative(double value, string name) =>
        Number(value, name) >= 0 ? value : throw Refusal(name, "at least 0", value);

    public static double Positive(double value, string name) =>
        Number(value, name) >= Smallest ? value : throw Refusal(name, value > 0 ? "at least 1e-100" : "above 0", value);

    public static double Moderate(double value, string name) =>
        value <= LargestModerate ? value : throw Refusal(name, "at most 1e9", value);

    public static double Probability(double value) =>
        value is >= 0 and <= 1 ? value : throw Refusal("probability", "from 0 to 1", value);

    private static ArgumentException Refusal(string name, string wanted, double value) =>
        new(FormattableString.Invariant($"The {name} must be {wanted}, not {value}."));
}

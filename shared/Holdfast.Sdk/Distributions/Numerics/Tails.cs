namespace Holdfast.Sdk;

/// <summary>
/// The probability up to a point, and beyond it. Both are kept, as 1 - p loses a small tail. With a gamma or beta shape
/// far below 1 the small tail can still come from a subtraction, and is then right only to within about 1e-13.
/// </summary>
internal readonly record struct Tails(double Lower, double Upper)
{
    /// <summary>
    /// The share of a tail by which it may fall short and still count. A cumulative probability of exactly one half
    /// must not be missed through rounding.
    /// </summary>
    public const double Slack = 1e-12;

    public static Tails FromLower(double lower) => new(lower, 1 - lower);

    public static Tails FromUpper(double upper) => new(1 - upper, upper);

    /// <summary>Whether the cumulative probability is at least the given one, judged by the smaller tail.</summary>
    public bool Reaches(double probability, double slack = 0) =>
        probability <= 0.5 ? Lower >= probability * (1 - slack) : Upper <= (1 - probability) * (1 + slack);
}

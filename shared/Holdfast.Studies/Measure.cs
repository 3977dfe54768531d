namespace Holdfast.Studies;

/// <summary>One measure of one key's effect on an outcome, with its 95% interval. NaN if it has none.</summary>
/// <param name="Key">Its place among the study's.</param>
public sealed record Measure(int Key, string Name, double Value, double Low, double High);

namespace Holdfast.Sdk.Tests;

internal static class Draws
{
    public static double[] From(Distribution distribution, int count)
    {
        var random = RandomKey.Of(seed: 1, iteration: 0).Stream();
        return [.. Enumerable.Range(0, count).Select(_ => distribution.Sample(ref random))];
    }
}

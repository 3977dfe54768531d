namespace Holdfast.Engine.Tests.Harness;

internal static class Picking
{
    public static T Pick<T>(this Random random, params ReadOnlySpan<T> choices) => choices[random.Next(choices.Length)];
}

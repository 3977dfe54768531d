namespace Holdfast.Cluster.Tests;

internal static class Expect
{
    public static async Task Trouble(StoreTrouble trouble, Func<Task> action) =>
        Assert.Equal(trouble, (await Assert.ThrowsAsync<StoreException>(action)).Trouble);

    /// <summary>Far quicker on megabytes than comparing them as collections.</summary>
    public static void SameBytes(byte[] expected, ReadOnlySpan<byte> actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.Equal(expected.Length, expected.CommonPrefixLength(actual));
    }
}

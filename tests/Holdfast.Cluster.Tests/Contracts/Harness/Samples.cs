namespace Holdfast.Cluster.Tests;

internal static class Samples
{
    /// <summary>They do not compress.</summary>
    public static byte[] Noise(int count, int seed = 1)
    {
        var bytes = new byte[count];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    public static Heartbeat Beat(string worker) => new(worker, "host", Copies: 0, IsLeaving: false, new(0, 0, 0, 0, 0));
}

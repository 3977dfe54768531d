using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Holdfast.Results;

/// <summary>
/// A hash of a run's rows and its entities' final state, which no cut into shards or rounds can change.
/// </summary>
public static class Digest
{
    public static string Of(MergedOutput output)
    {
        var hash = output.StateHash;
        foreach (var file in output.Files.Where(file => file.IsInDigest))
        {
            hash = Chain(hash, file.Whole.Hash);
        }

        return hash.ToString("x32", CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// A chain can be put down after any link and taken up again from 16 bytes, unlike a running hash.
    /// </summary>
    internal static UInt128 Chain(UInt128 chain, UInt128 link) =>
        XxHash128.HashToUInt128(MemoryMarshal.AsBytes<UInt128>([chain, link]));
}

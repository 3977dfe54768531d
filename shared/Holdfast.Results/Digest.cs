using System.Globalization;
using System.Runtime.InteropServices;

namespace Holdfast.Results;

/// <summary>
/// A hash of a run's rows and its entities' final state, whatever the shards or rounds. It chains the hashes that
/// <see cref="Merging.RowFinisher.Hash"/> gives the rows.
/// </summary>
public static class Digest
{
    public static string Of(MergedOutput output) => ToHex(
        output.Files.Where(file => file.IsInDigest).Select(file => file.Whole.Hash).Aggregate(output.StateHash, Chain));

    /// <summary>The run's digest so far. In a sweep, that of the arm whose rows are being added.</summary>
    public static string Of(CommittedOutput output) => ToHex(OfPoint(output));

    public static string OfSweep(CommittedOutput output) => ToHex(OfPoints(output));

    /// <summary>Chains the digests of all points up to the present one.</summary>
    internal static UInt128 OfPoints(CommittedOutput output) => Chain(output.EarlierHash, OfPoint(output));

    /// <summary>
    /// Unlike a streaming hash, a chain's whole state is 16 bytes, so it can be stored and continued after any row.
    /// </summary>
    internal static UInt128 Chain(UInt128 chain, UInt128 link) =>
        XxHash128.HashToUInt128(MemoryMarshal.AsBytes<UInt128>([chain, link]));

    private static UInt128 OfPoint(CommittedOutput output) =>
        output.Files.Where(file => file.IsInDigest).Select(file => file.Hash).Aggregate(output.StateHash, Chain);

    private static string ToHex(UInt128 hash) => hash.ToString("x32", CultureInfo.InvariantCulture);
}

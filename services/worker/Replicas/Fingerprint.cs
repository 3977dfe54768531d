using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Holdfast.Worker.Replicas;

/// <summary>SHA-256 where a worker may lie. Elsewhere XxHash128, which is far faster, fills half of it.</summary>
internal readonly record struct Fingerprint(UInt128 First, UInt128 Second)
{
    public const int Size = 32;

    public static Fingerprint Of(ReadOnlySpan<byte> bytes, ReplicationMode mode)
    {
        if (mode != ReplicationMode.Byzantine)
        {
            return new(XxHash128.HashToUInt128(bytes), 0);
        }

        Span<byte> hash = stackalloc byte[Size];
        SHA256.HashData(bytes, hash);
        return MemoryMarshal.Read<Fingerprint>(hash);
    }

    /// <summary>For <see cref="SavedShard.Hash"/>, whose length tells which kind it is.</summary>
    public static bool Matches(string hash, ReadOnlySpan<byte> bytes) =>
        Of(bytes, hash.Length == 2 * Size ? ReplicationMode.Byzantine : ReplicationMode.Crash).ToString() == hash;

    public Fingerprint Then(Fingerprint next, ReplicationMode mode) =>
        Of(MemoryMarshal.AsBytes<Fingerprint>([this, next]), mode);

    public override string ToString() =>
        Convert.ToHexStringLower(MemoryMarshal.AsBytes<UInt128>(Second == 0 ? [First] : [First, Second]));
}

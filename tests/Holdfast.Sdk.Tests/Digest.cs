using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Holdfast.Sdk.Tests;

/// <summary>A short hash that changes if any bit of any number does.</summary>
internal static class Digest
{
    public static string Of(IEnumerable<double> values)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        foreach (var value in values)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes, value);
            hash.AppendData(bytes);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..16];
    }
}

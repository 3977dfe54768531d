using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;

namespace Holdfast.Worker.Replicas;

/// <summary>
/// Keeps a worker from voting under another's name. A parcel carries an HMAC of its address and its hash, under a
/// secret that only its sender and its receiver have.
/// </summary>
internal sealed class ParcelMacs(WorkerKeys own)
{
    private const int MostSecrets = 4096;

    private readonly ConcurrentDictionary<string, byte[]?> secrets = [];

    /// <param name="peerKeys">Of the receiver when sending, and of the sender when checking.</param>
    /// <returns>Null if the peer has no keys.</returns>
    public UInt128? MacOf(Parcel parcel, string? peerKeys)
    {
        if (secrets.Count > MostSecrets)
        {
            secrets.Clear();
        }

        if (peerKeys is null || secrets.GetOrAdd(peerKeys, own.AgreeWith) is not { } secret)
        {
            return null;
        }

        var text = $"{parcel.Stamp} {parcel.Topic} {parcel.Hash} {parcel.Sender}";
        return MemoryMarshal.Read<UInt128>(HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes(text)));
    }
}

using System.Security.Cryptography;
using System.Text;

namespace Holdfast.Hosting;

/// <summary>
/// A worker process's keys: one to sign its ballots, and one to agree a secret with each peer for sealing parcels. The
/// private halves never leave its memory.
/// </summary>
public sealed class WorkerKeys : IDisposable
{
    private readonly ECDsa signing = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private readonly ECDiffieHellman agreeing = ECDiffieHellman.Create(ECCurve.NamedCurves.nistP256);
    private readonly Lock gate = new();

    public WorkerKeys() => Public = string.Join(
        '.',
        Convert.ToBase64String(signing.ExportSubjectPublicKeyInfo()),
        Convert.ToBase64String(agreeing.ExportSubjectPublicKeyInfo()));

    public string Public { get; }

    public static bool IsSignedBy(string publicKeys, string text, byte[]? signature)
    {
        try
        {
            using var key = ECDsa.Create();
            key.ImportSubjectPublicKeyInfo(Convert.FromBase64String(publicKeys.Split('.')[0]), out _);
            return key.VerifyData(Encoding.UTF8.GetBytes(text), signature ?? [], HashAlgorithmName.SHA256);
        }
        catch (Exception error) when (error is CryptographicException or FormatException)
        {
            return false;
        }
    }

    public byte[] Sign(string text)
    {
        lock (gate)
        {
            return signing.SignData(Encoding.UTF8.GetBytes(text), HashAlgorithmName.SHA256);
        }
    }

    /// <returns>A secret that only this worker and the other can work out, or null if its keys are not keys.</returns>
    public byte[]? AgreeWith(string publicKeys)
    {
        try
        {
            using var other = ECDiffieHellman.Create();
            other.ImportSubjectPublicKeyInfo(Convert.FromBase64String(publicKeys.Split('.')[^1]), out _);
            using var theirs = other.PublicKey;
            lock (gate)
            {
                return agreeing.DeriveKeyFromHash(theirs, HashAlgorithmName.SHA256);
            }
        }
        catch (Exception error) when (error is CryptographicException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        signing.Dispose();
        agreeing.Dispose();
    }
}

using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Holdfast.Worker.Network;

/// <summary>How both ends of a new connection show that they hold the same <see cref="Invitation"/>.</summary>
internal static class Handshake
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    /// <summary>It is trusted for its hash in an invitation, so its name and dates mean nothing.</summary>
    public static X509Certificate2 CreateCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=holdfast-worker", key, HashAlgorithmName.SHA256);
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(10));
    }

    public static string HashOf(X509Certificate certificate) => certificate.GetCertHashString(HashAlgorithmName.SHA256);

    /// <returns>The stream to send frames on.</returns>
    public static async Task<Stream> Dial(Stream stream, Invitation invitation, CancellationToken cancel)
    {
        await stream.WriteAsync(invitation.Ticket.ToByteArray(), cancel);
        if (invitation.Certificate is { } expected)
        {
            var tls = new SslStream(stream);
            var options = new SslClientAuthenticationOptions
            {
                RemoteCertificateValidationCallback = (_, shown, _, _) =>
                    shown is not null && HashOf(shown) == expected,
            };
            await tls.AuthenticateAsClientAsync(options, cancel);
            stream = tls;
        }

        await stream.WriteAsync(invitation.DiallersProof, cancel);
        var proof = new byte[Invitation.ProofSize];
        await stream.ReadExactlyAsync(proof, cancel);
        Check(proof, invitation.ListenersProof);
        return stream;
    }

    public static Guid ReadTicket(Stream stream)
    {
        Span<byte> ticket = stackalloc byte[16];
        stream.ReadExactly(ticket);
        return new Guid(ticket);
    }

    /// <param name="certificate">Null for a link without TLS.</param>
    /// <returns>The stream to read frames from.</returns>
    public static Stream Accept(Stream stream, Invitation invitation, X509Certificate2? certificate)
    {
        if (certificate is not null)
        {
            var tls = new SslStream(stream);
            tls.AuthenticateAsServer(certificate);
            stream = tls;
        }

        var proof = new byte[Invitation.ProofSize];
        stream.ReadExactly(proof);
        Check(proof, invitation.DiallersProof);
        stream.Write(invitation.ListenersProof);
        return stream;
    }

    private static void Check(byte[] shown, byte[] expected)
    {
        if (!CryptographicOperations.FixedTimeEquals(shown, expected))
        {
            throw new AuthenticationException("The other end is not the worker that was expected.");
        }
    }
}

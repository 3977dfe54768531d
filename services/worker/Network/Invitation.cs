using System.Security.Cryptography;
using System.Text.Json;

namespace Holdfast.Worker.Network;

/// <summary>
/// Lets one worker dial another, once. It travels through the broker, so only a member of the cluster can get one, and
/// the operator has no further secret to hand out.
/// </summary>
internal sealed record Invitation(string Host, int Port)
{
    public const int ProofSize = 32;

    /// <summary>The dialler's first bytes. A stranger has none that is valid, and is dropped before any TLS.</summary>
    public Guid Ticket { get; init; } = new(RandomNumberGenerator.GetBytes(16));

    /// <summary>What each end then shows the other, inside any TLS.</summary>
    public byte[] DiallersProof { get; init; } = RandomNumberGenerator.GetBytes(ProofSize);

    public byte[] ListenersProof { get; init; } = RandomNumberGenerator.GetBytes(ProofSize);

    /// <summary>The SHA-256 hash of the listener's certificate. Null for a link without TLS.</summary>
    public string? Certificate { get; init; }

    /// <summary>Why the worker cannot be dialled. Null if it can.</summary>
    public string? Refusal { get; init; }

    /// <exception cref="JsonException">It is not an invitation.</exception>
    public static Invitation? Read(ReadOnlySpan<byte> bytes) => JsonSerializer.Deserialize<Invitation>(bytes);

    public byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(this);
}

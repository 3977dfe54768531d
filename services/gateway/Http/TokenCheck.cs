using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;

namespace Holdfast.Gateway.Http;

/// <summary>Requires the token in every request, unless its route is marked as open.</summary>
internal sealed class TokenCheck(RequestDelegate next, GatewaySettings settings)
{
    private const string Scheme = "Bearer ";

    private readonly byte[] expected = HashOf(settings.Token);

    public Task Invoke(HttpContext context)
    {
        var isOpen = context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
        return isOpen || HoldsToken(context.Request.Headers.Authorization.ToString())
            ? next(context)
            : throw new RefusalException(
                StatusCodes.Status401Unauthorized,
                "The token is missing or wrong. Send the cluster's HOLDFAST_TOKEN as 'Authorization: Bearer'.");
    }

    /// <summary>Hashes are compared, so that the time taken does not even tell the token's length.</summary>
    private static byte[] HashOf(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private bool HoldsToken(string header) =>
        header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(HashOf(header[Scheme.Length..]), expected);
}

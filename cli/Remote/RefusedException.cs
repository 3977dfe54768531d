using System.Net;
using System.Text.Json;

namespace Holdfast.Cli.Remote;

/// <summary>The gateway answered with an error status.</summary>
internal sealed class RefusedException(HttpStatusCode status, string message)
    : CommandException(IsUsersMistake(status) ? ExitCode.BadInput : ExitCode.Failed, message)
{
    public HttpStatusCode Status => status;

    /// <summary>Whether the gateway, or a proxy before it, may answer otherwise in a moment.</summary>
    public bool IsPassing =>
        status is HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout;

    public static async Task<RefusedException> From(HttpResponseMessage response, string url, CancellationToken cancel)
    {
        var status = response.StatusCode;
        var message = status == HttpStatusCode.Unauthorized
            ? $"The cluster at {url} refused the token. Set HOLDFAST_TOKEN to the cluster's token."
            : DetailIn(await response.Content.ReadAsByteArrayAsync(cancel));
        return new(status, message ?? $"{url} answered {(int)status} {response.ReasonPhrase}. Check --cluster.");
    }

    private static bool IsUsersMistake(HttpStatusCode status) =>
        (int)status is >= 400 and < 500 && status != HttpStatusCode.Conflict;

    private static string? DetailIn(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<ProblemDetails>(body, JsonSerializerOptions.Web)?.Detail;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record ProblemDetails(string? Detail);
}

using Microsoft.Extensions.Logging;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Holdfast.Gateway.Http;

/// <summary>
/// Answers every kind of failure with problem details (RFC 9457), whatever the client says it accepts.
/// </summary>
internal sealed partial class ProblemResponses(RequestDelegate next, ILogger<ProblemResponses> log)
{
    public async Task Invoke(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= Status400BadRequest and var status })
            {
                await Answer(context, status, Explain(status, context.Request));
            }
        }
        catch (Exception error) when (context.Response.HasStarted || context.RequestAborted.IsCancellationRequested)
        {
            // Only a broken connection tells the client that what it has is not the whole answer.
            LogCutShort(error.Message);
            context.Abort();
        }
        catch (Exception error)
        {
            var (status, detail) = Explain(error);
            context.Response.Clear();
            await Answer(context, status, detail);
        }
    }

    private static Task Answer(HttpContext context, int status, string detail)
    {
        context.Response.ContentLength = null;
        if (status == Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        return TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    private static string Explain(int status, HttpRequest request) => status switch
    {
        Status404NotFound => "There is no such route. See /api/v1/openapi.json.",
        Status405MethodNotAllowed => $"This route does not take {request.Method}. See /api/v1/openapi.json.",
        Status416RangeNotSatisfiable => "The range lies beyond the end of the file.",
        _ => "The request cannot be read. See /api/v1/openapi.json.",
    };

    private (int Status, string Detail) Explain(Exception error)
    {
        switch (error)
        {
            case RefusalException refusal:
                return (refusal.Status, refusal.Message);
            case BadHttpRequestException bad:
                return (bad.StatusCode, bad.Message);
            case StoreException { Trouble: StoreTrouble.Full }:
                return (Status507InsufficientStorage, error.Message);
            case StoreException { Trouble: StoreTrouble.Refused or StoreTrouble.Damaged }:
                return (Status500InternalServerError, error.Message);
            case StoreException { Trouble: StoreTrouble.Unavailable }:
                return (Status503ServiceUnavailable, "The gateway cannot reach Redis. Try again shortly.");
            case StoreException { Trouble: StoreTrouble.Fenced }:
                return (Status404NotFound, "The run has been deleted.");
            default:
                LogFailure(error);
                return (Status500InternalServerError, "The gateway failed. Its log has the cause.");
        }
    }

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    private partial void LogFailure(Exception error);

    [LoggerMessage(LogLevel.Debug, "A request was cut short: {Cause}")]
    private partial void LogCutShort(string cause);
}

namespace Holdfast.Gateway.Http;

/// <summary>Ends a request with problem details.</summary>
/// <param name="detail">The cause and the cure, in one line for the user.</param>
internal sealed class RefusalException(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public static RefusalException BadRequest(string detail) => new(StatusCodes.Status400BadRequest, detail);

    public static RefusalException NotFound(string detail) => new(StatusCodes.Status404NotFound, detail);

    public static RefusalException Conflict(string detail) => new(StatusCodes.Status409Conflict, detail);

    public static RefusalException TooLarge(long mostBytes) => new(
        StatusCodes.Status413PayloadTooLarge,
        $"The upload is over the limit of {mostBytes:N0} bytes. Send less, or raise the gateway's HOLDFAST_UPLOAD_MB.");

    public static RefusalException Unavailable(string detail) => new(StatusCodes.Status503ServiceUnavailable, detail);
}

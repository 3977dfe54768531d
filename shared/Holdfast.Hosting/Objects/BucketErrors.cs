using System.Net;
using System.Net.Sockets;
using Amazon.Runtime;

namespace Holdfast.Hosting;

/// <summary>Turns the S3 SDK's exceptions into <see cref="StoreException"/>.</summary>
internal static class BucketErrors
{
    /// <summary>Amazon's buckets are never full, so each other server has a code of its own.</summary>
    private static readonly string[] FullCodes = ["QuotaExceeded", "StorageFull", "InsufficientCapacity"];

    public static bool IsTransient(Exception error) => error
        is AmazonServiceException or AmazonClientException or HttpRequestException or IOException or SocketException
        or TimeoutException or OperationCanceledException;

    /// <returns>Null if trying again may help.</returns>
    public static StoreException? Translate(AmazonServiceException error, BucketSettings bucket, string key)
    {
        var code = error.ErrorCode ?? "";
        if (error.StatusCode == HttpStatusCode.InsufficientStorage || FullCodes.Any(code.Contains))
        {
            return new(StoreTrouble.Full, $"The bucket {bucket.Bucket} is full.", error);
        }

        StoreException Refusal(string cause) => new(StoreTrouble.Refused, $"The bucket {bucket.Bucket} {cause}", error);

        return (int)error.StatusCode switch
        {
            404 when code == "NoSuchBucket" => Refusal("does not exist. Make it, or change HOLDFAST_STORE."),
            404 => new(StoreTrouble.Damaged, $"{key} is missing from the bucket {bucket.Bucket}.", error),
            401 or 403 => Refusal(
                $"refuses access ({code}). Check HOLDFAST_S3_ACCESS_KEY, HOLDFAST_S3_SECRET_KEY and their rights."),
            < 300 or 408 or 429 or >= 500 => null,
            _ when code == "RequestTimeout" => null,
            _ => Refusal($"refuses a request: {Quote(error)} Check HOLDFAST_S3_ENDPOINT and HOLDFAST_S3_REGION."),
        };
    }

    /// <param name="latest">Null if no request was answered at all.</param>
    public static StoreException OfTimeout(BucketSettings bucket, Exception? latest) => new(
        StoreTrouble.Refused,
        $"The bucket {bucket.Bucket} did not serve a request within {bucket.Timeout.TotalSeconds:0.#} s"
        + (latest is null ? "." : $": {Quote(latest)}")
        + " Check that its server is running and has room, or raise HOLDFAST_S3_TIMEOUT.",
        latest);

    private static string Quote(Exception error) => $"{error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ')}.";
}

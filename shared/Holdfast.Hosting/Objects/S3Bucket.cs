using System.Net;
using System.Runtime.InteropServices;
using Amazon;
using Amazon.Runtime;
using Amazon.S3;
using Amazon.S3.Model;

namespace Holdfast.Hosting;

/// <summary>Keeps objects in an S3 bucket. It is given its keys and its region, so the SDK looks for neither.</summary>
internal sealed class S3Bucket(BucketSettings settings) : IObjectStore, IDisposable
{
    private const int DeletesAtOnce = 16;

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);

    private readonly AmazonS3Client client = new(settings.AccessKey, settings.SecretKey, Configure(settings));

    public Task Put(string key, ReadOnlyMemory<byte> bytes)
    {
        var array = MemoryMarshal.TryGetArray(bytes, out var segment) ? segment : bytes.ToArray();
        return Retry(key, cancel => client.PutObjectAsync(
            new PutObjectRequest
            {
                BucketName = settings.Bucket,
                Key = settings.Folder + key,
                InputStream = new MemoryStream(array.Array!, array.Offset, array.Count),

                // Many servers other than Amazon's cannot read a body that is signed in chunks.
                UseChunkEncoding = false,
            },
            cancel));
    }

    public Task<byte[]> Read(string key, long offset, int count) => Retry(key, async cancel =>
    {
        var request = new GetObjectRequest
        {
            BucketName = settings.Bucket,
            Key = settings.Folder + key,
            ByteRange = (offset, count) == (0, int.MaxValue) ? null : new(offset, offset + Math.Max(1, count) - 1),
        };
        try
        {
            using var response = await client.GetObjectAsync(request, cancel);
            var bytes = new byte[Math.Min(count, response.ContentLength)];
            await response.ResponseStream.ReadExactlyAsync(bytes, cancel);
            return bytes;
        }
        catch (AmazonS3Exception beyond) when (beyond.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable)
        {
            return [];
        }
    });

    public async Task<Dictionary<string, long>> List(string folder)
    {
        var request = new ListObjectsV2Request { BucketName = settings.Bucket, Prefix = $"{settings.Folder}{folder}/" };
        var lengths = new Dictionary<string, long>();
        do
        {
            var page = await Retry(folder, cancel => client.ListObjectsV2Async(request, cancel));
            foreach (var entry in page.S3Objects ?? [])
            {
                lengths[entry.Key[request.Prefix.Length..]] = entry.Size ?? 0;
            }

            request.ContinuationToken = page.IsTruncated == true ? page.NextContinuationToken : null;
        }
        while (request.ContinuationToken is not null);

        return lengths;
    }

    public Task Delete(string key) =>
        Retry(key, cancel => client.DeleteObjectAsync(settings.Bucket, settings.Folder + key, cancel));

    public async Task DeleteFolder(string folder) => await Parallel.ForEachAsync(
        (await List(folder)).Keys,
        new ParallelOptions { MaxDegreeOfParallelism = DeletesAtOnce },
        async (name, _) => await Delete($"{folder}/{name}"));

    public void Dispose() => client.Dispose();

    private static AmazonS3Config Configure(BucketSettings settings)
    {
        var config = new AmazonS3Config
        {
            MaxErrorRetry = 0,
            RetryMode = RequestRetryMode.Standard,
            DefaultConfigurationMode = DefaultConfigurationMode.Standard,
            RegionEndpoint = RegionEndpoint.GetBySystemName(settings.Region),
            IgnoreConfiguredEndpointUrls = true,

            // Parts carry their own checksums.
            RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
            ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,
        };
        if (settings.Endpoint is { } endpoint)
        {
            config.ServiceURL = endpoint.AbsoluteUri;
            config.AuthenticationRegion = settings.Region;
            config.ForcePathStyle = true;
        }

        return config;
    }

    /// <summary>Tries until the time is up, so that a server which is restarted stops no run.</summary>
    private async Task<T> Retry<T>(string key, Func<CancellationToken, Task<T>> request)
    {
        using var limit = new CancellationTokenSource(settings.Timeout);
        Exception? latest = null;
        while (!limit.IsCancellationRequested)
        {
            try
            {
                return await request(limit.Token);
            }
            catch (AmazonServiceException error) when (BucketErrors.Translate(error, settings, key) is { } lasting)
            {
                throw lasting;
            }
            catch (Exception error) when (BucketErrors.IsTransient(error))
            {
                latest = error is OperationCanceledException ? latest : error;
                await Task.Delay(RetryPause, limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        throw BucketErrors.OfTimeout(settings, latest);
    }
}

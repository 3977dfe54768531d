namespace Holdfast.Hosting;

public sealed record BucketSettings(string Bucket, string AccessKey, string SecretKey) : StoreSettings
{
    public const string Scheme = "s3://";

    private const string UsualRegion = "us-east-1";

    private static readonly TimeSpan UsualTimeout = TimeSpan.FromMinutes(1);

    /// <summary>Begins every key. It is empty, or ends in a slash.</summary>
    public string Folder { get; init; } = "";

    /// <summary>Null for Amazon's own.</summary>
    public Uri? Endpoint { get; init; }

    public string Region { get; init; } = UsualRegion;

    /// <summary>For one request, with all its retries.</summary>
    public TimeSpan Timeout { get; init; } = UsualTimeout;

    /// <summary>Leaves out the keys.</summary>
    public override string ToString() => $"{Scheme}{Bucket}/{Folder}";

    internal static BucketSettings Read(string address)
    {
        var names = address[Scheme.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (names.Length == 0 || !names.All(IsPlain))
        {
            // The address is not repeated, since someone may have put the keys in it.
            throw new BadSettingException(
                $"{Variable} cannot be read. Set it to s3://BUCKET or s3://BUCKET/FOLDER, with letters, digits and "
                + "marks from '-_.' in the names.");
        }

        return new(names[0], ReadKey("HOLDFAST_S3_ACCESS_KEY"), ReadKey("HOLDFAST_S3_SECRET_KEY"))
        {
            Folder = string.Concat(names[1..].Select(name => $"{name}/")),
            Endpoint = ReadEndpoint(),
            Region = Variables.Text("HOLDFAST_S3_REGION") ?? UsualRegion,
            Timeout = Variables.Duration("HOLDFAST_S3_TIMEOUT", UsualTimeout),
        };
    }

    internal override IObjectStore Open() => new S3Bucket(this);

    private static bool IsPlain(string name) =>
        name[0] != '.' && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');

    private static string ReadKey(string variable) => Variables.Text(variable)
        ?? throw new BadSettingException(
            $"{variable} is not set. A bucket needs it, and no other keys are looked for.");

    private static Uri? ReadEndpoint() => Variables.Text("HOLDFAST_S3_ENDPOINT") switch
    {
        null => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", UserInfo: "" } => url,
        _ => throw new BadSettingException(
            "HOLDFAST_S3_ENDPOINT cannot be read. Set it to https://HOST:PORT, or leave it out for Amazon S3."),
    };
}

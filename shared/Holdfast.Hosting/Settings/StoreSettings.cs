namespace Holdfast.Hosting;

/// <summary>Where results and uploads go, if not to Redis.</summary>
public abstract record StoreSettings
{
    public const string Variable = "HOLDFAST_STORE";

    /// <returns>Null if they stay in Redis.</returns>
    public static StoreSettings? FromEnvironment() => Variables.Text(Variable) switch
    {
        null => null,
        var text when text.StartsWith(BucketSettings.Scheme, StringComparison.OrdinalIgnoreCase) =>
            BucketSettings.Read(text),
        var text when Path.IsPathFullyQualified(text) => new FolderSettings(text),
        _ => throw new BadSettingException(
            $"{Variable} cannot be read. Set it to a folder's full path, or to s3://BUCKET or s3://BUCKET/FOLDER."),
    };

    internal abstract IObjectStore Open();
}

public sealed record FolderSettings(string Path) : StoreSettings
{
    internal override IObjectStore Open() => new SharedFolder(Path);
}

namespace Holdfast.Platform.Tests.Formats;

/// <summary>What earlier versions of the product wrote. tests/formats has a folder for each.</summary>
internal static class Pinned
{
    private static readonly string Root = Path.Combine(Repository.Root, "tests", "formats");

    /// <summary>The folders of one kind, of every version.</summary>
    public static TheoryData<string> Under(string kind) =>
    [
        .. ListFolders(kind)
            .SelectMany(Directory.GetDirectories)
            .Select(folder => Path.GetRelativePath(Root, folder))
            .Order(),
    ];

    public static string PathOf(params string[] names) => Path.Combine([Root, .. names]);

    /// <summary>
    /// Where the present version's things go, when the tests are asked to write those that are missing.
    /// </summary>
    public static string? Writable =>
        Environment.GetEnvironmentVariable("HOLDFAST_PIN") is { } name ? PathOf(name) : null;

    public static IEnumerable<string> ListFiles(string kind) =>
        ListFolders(kind).SelectMany(Directory.GetFiles).Order();

    /// <summary>A version pins only the kinds that it has changed.</summary>
    private static IEnumerable<string> ListFolders(string kind) =>
        Directory.GetDirectories(Root).Select(version => Path.Combine(version, kind)).Where(Directory.Exists);
}

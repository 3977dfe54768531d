namespace Holdfast.Scenarios;

public static class RealPaths
{
    /// <summary>The path with every link followed, so that one file has one name.</summary>
    public static string Of(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var target = Path.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        return target is null ? Path.Combine(Of(parent), Path.GetFileName(path)) : Of(target.FullName);
    }
}

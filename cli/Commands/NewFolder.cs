namespace Holdfast.Cli.Commands;

internal static class NewFolder
{
    /// <summary>A path under results/ that is not in use.</summary>
    public static string Called(string name)
    {
        var path = Path.Combine("results", name);
        for (var number = 2; Path.Exists(path); number++)
        {
            path = Path.Combine("results", $"{name}-{number}");
        }

        return path;
    }
}

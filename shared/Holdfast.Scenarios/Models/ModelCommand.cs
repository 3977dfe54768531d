using Holdfast.External;

namespace Holdfast.Scenarios.Models;

/// <summary>Reads <c>model: {command: [PROGRAM, ARG...]}</c>.</summary>
internal static class ModelCommand
{
    private const double UsualTimeoutSeconds = 30;
    private const double LongestTimeoutSeconds = 7 * 86_400;

    /// <returns>Null if an error was reported.</returns>
    public static OwnModel? Read(MapReader keys, byte[]? bundle, ScenarioSource source)
    {
        var command = keys["command"];
        var files = keys["files"].Items();
        var seconds = Math.Min(PolicyKeys.ReadSeconds(keys["timeout"], UsualTimeoutSeconds), LongestTimeoutSeconds);
        var words = command.Items().Select(item => item.Text()).ToList();
        if (words is [] or ["", ..])
        {
            command.Error("The command names no program.", "Write it as [PROGRAM, ARGUMENT, ...].");
            return null;
        }

        var folder = Path.GetFullPath(Path.GetDirectoryName(command.Place.File) is { Length: > 0 } own ? own : ".");
        var isBundled = bundle is not null || source.IsUpload;
        if (bundle is null)
        {
            // A file outside the scenario's folder does not travel, and must be found from anywhere.
            bool IsFile(string word) => File.Exists(Path.Combine(folder, word));
            words = words.ConvertAll(
                word => IsFile(word) && !CodeBundle.IsInside(word) ? Path.GetFullPath(word, folder) : word);

            // Nor does a linked program, such as a virtual environment's, which works only where it is.
            var isLinked = IsFile(words[0]) && new FileInfo(Path.Combine(folder, words[0])).LinkTarget is not null;
            words[0] = isLinked ? Path.GetFullPath(words[0], folder) : words[0];
            var named = words.Where(word => IsFile(word) && CodeBundle.IsInside(word));
            var paths =
                named.Select(word => Path.Join(folder, word)).Concat(files.SelectMany(each => List(each, folder)));
            bundle = CodeBundle.Pack(folder, paths.Select(path => Path.GetRelativePath(folder, path)));
        }

        var fromBundle = new ChildCommand(words, source.Unpack(bundle), TimeSpan.FromSeconds(seconds));
        var definition = isBundled
            ? new ExternalDefinition(fromBundle)
            : new ExternalDefinition(fromBundle with { Folder = folder }, fromBundle);
        var resolved = new ListSetting(command.Place, [.. words.Select(word => new ValueSetting(command.Place, word))]);
        return new OwnModel(definition, bundle, "command", resolved);
    }

    private static string[] List(SettingReader item, string folder)
    {
        var path = Path.Join(folder, item.Text());
        if (!CodeBundle.IsInside(item.Text()) || !Path.Exists(path))
        {
            item.Error($"There is no '{item.Text()}' in the scenario's folder.", "Name a file or a folder inside it.");
            return [];
        }

        return File.Exists(path) ? [path] : [.. ListBelow(new DirectoryInfo(path))];
    }

    /// <summary>Hidden files may hold secrets, and earlier results hold earlier bundles.</summary>
    private static IEnumerable<string> ListBelow(DirectoryInfo folder) => folder.EnumerateFileSystemInfos()
        .Where(entry => !entry.Name.StartsWith('.') && !File.Exists(Path.Join(entry.FullName, ResultNames.Tables)))
        .SelectMany(entry => entry switch
        {
            DirectoryInfo inner => inner.LinkTarget is null ? ListBelow(inner) : [],
            _ => [entry.FullName],
        });
}

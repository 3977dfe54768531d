using Holdfast.External;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Worker.Models;

/// <summary>Reads <c>model: {command: [PROGRAM, ARG...]}</c>.</summary>
internal static class ModelCommand
{
    private const double UsualTimeoutSeconds = 30;
    private const double LongestTimeoutSeconds = 7 * 86_400;

    /// <returns>Null if an error was reported.</returns>
    public static OwnModel? Read(MapReader keys, byte[]? bundle, bool isUpload)
    {
        var (command, files) = (keys["command"], keys["files"].Items());
        var seconds = Math.Min(PolicyKeys.ReadSeconds(keys["timeout"], UsualTimeoutSeconds), LongestTimeoutSeconds);
        var words = command.Items().Select(item => item.Text()).ToList();
        if (words is [] or ["", ..])
        {
            command.Error("The command names no program.", "Write it as [PROGRAM, ARGUMENT, ...].");
            return null;
        }

        var folder = Path.GetFullPath(Path.GetDirectoryName(command.Place.File) is { Length: > 0 } own ? own : ".");
        var isBundled = bundle is not null || isUpload;
        if (bundle is null)
        {
            // A file outside the scenario's folder does not travel, and must be found from anywhere.
            bool IsFile(string word) => File.Exists(Path.Combine(folder, word));
            words = words.ConvertAll(
                word => IsFile(word) && !CodeBundle.IsInside(word) ? Path.GetFullPath(word, folder) : word);
            var named = words.Where(word => IsFile(word) && CodeBundle.IsInside(word));
            var paths =
                named.Select(word => Path.Join(folder, word)).Concat(files.SelectMany(each => List(each, folder)));
            bundle = CodeBundle.Pack(folder, paths.Select(path => Path.GetRelativePath(folder, path)));
        }

        var child =
            new ChildCommand(words, isBundled ? CodeBundle.Unpack(bundle) : folder, TimeSpan.FromSeconds(seconds));
        var resolved = new ListSetting(command.Place, [.. words.Select(word => new ValueSetting(command.Place, word))]);
        return new OwnModel(new ExternalDefinition(child), bundle, "command", resolved);
    }

    private static string[] List(SettingReader item, string folder)
    {
        var path = Path.Join(folder, item.Text());
        if (!CodeBundle.IsInside(item.Text()) || !Path.Exists(path))
        {
            item.Error($"There is no '{item.Text()}' in the scenario's folder.", "Name a file or a folder inside it.");
            return [];
        }

        return File.Exists(path) ? [path] : Directory.GetFiles(path, "*", SearchOption.AllDirectories);
    }
}

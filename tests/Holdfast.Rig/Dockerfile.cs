using System.Text.Json;
using System.Text.RegularExpressions;

namespace Holdfast.Rig;

/// <summary>What the Dockerfile says of its images, and the program that its own commands publish.</summary>
public static partial class Dockerfile
{
    public const string ProgramFolder = "/app";

    private static readonly string Text = File.ReadAllText(Repository.PathOf("Dockerfile"));
    private static readonly Lazy<Task<string>> Published = new(Publish);

    public static string[] Entrypoint => Words(Instructions("ENTRYPOINT").Single());

    public static string User => Instructions("USER").Single();

    /// <summary>Each target's default arguments.</summary>
    public static Dictionary<string, string[]> Targets =>
        Target().Matches(Text).ToDictionary(match => match.Groups[1].Value, match => Words(match.Groups[2].Value));

    /// <summary>Holds what an image has in its program folder.</summary>
    public static Task<string> PublishedFolder => Published.Value;

    public static async Task<string> PublishedProgram() => Path.Combine(await PublishedFolder, "holdfast");

    private static async Task<string> Publish()
    {
        var folder = Repository.PathOf("artifacts/image");
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        var variables = new Dictionary<string, string>
        {
            ["SOURCE"] = Repository.Root,
            ["OUTPUT"] = folder,

            // A node that lingered would keep the output open.
            ["MSBUILDDISABLENODEREUSE"] = "1",
        };
        foreach (var command in Instructions("RUN").Where(line => line.StartsWith("dotnet ", StringComparison.Ordinal)))
        {
            var local = command.Replace($" {ProgramFolder}", " \"$OUTPUT\"");
            await ChildProgram.Run("sh", ["-c", $"cd \"$SOURCE\" && {local}"], variables);
        }

        return folder;
    }

    private static IEnumerable<string> Instructions(string keyword) =>
        Text.Split('\n').Select(line => line.Split(' ', 2)).Where(line => line[0] == keyword).Select(line => line[1]);

    private static string[] Words(string json) => JsonSerializer.Deserialize<string[]>(json)!;

    [GeneratedRegex(@"^FROM runtime AS (\S+)\nCMD (.+)$", RegexOptions.Multiline)]
    private static partial Regex Target();
}

using System.Text;
using Holdfast.Embedded;
using Holdfast.Scenarios;
using Holdfast.Scenarios.Sweeps;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Sweeps;

/// <summary>Reads a YAML list of arms, each with a <c>name</c> and the keys to <c>set</c>.</summary>
internal static class ArmsFile
{
    private const int MostBytes = 1 << 20;

    /// <summary>Inside the list, an arm and its set. There, as with --set, no value removes the key.</summary>
    private const int DepthOfValues = 3;

    /// <exception cref="BadInputException">The file cannot be used.</exception>
    public static List<Arm> Read(string path)
    {
        var problems = new Problems();
        var root = YamlReader.Parse(ReadText(path), line => Place.Line(path, line), problems, DepthOfValues);
        List<Arm> arms = [];
        if (root is ListSetting)
        {
            var items = new SettingReader(root, "arms", root.Place, problems).Items();
            arms.AddRange(items.Select(item => item.Map(keys => ReadArm(keys, path))));
        }
        else if (!problems.HasErrors)
        {
            problems.Error(
                new Place(path),
                "This file holds no list of arms.",
                "Write each like '- {name: Short, set: {parameters.days: 90}}'.");
        }

        return problems.HasErrors ? throw new BadInputException(problems) : arms;
    }

    private static Arm ReadArm(MapReader keys, string path)
    {
        var name = keys["name"].Text();
        if (keys["name"].Setting is ValueSetting && (name.Trim() == "" || name.Length > ScenarioLoader.MostNameLength))
        {
            keys["name"].Error("This cannot name an arm.", $"Give 1 to {ScenarioLoader.MostNameLength} characters.");
        }

        // With the file as their origin, paths are relative to it.
        var changes = keys["set"].Map(
            set => set.Keys.Select(key => new ScenarioChange(key, Format(set[key].Setting!), path)).ToList());
        return new Arm(name, changes);
    }

    private static string Format(Setting value) => value is ValueSetting { Text: "" } ? "" : YamlWriter.Write(value);

    private static string ReadText(string path)
    {
        try
        {
            return new FileInfo(path).Length <= MostBytes
                ? File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true))
                : throw Refusal(path, $"A file of arms may be at most {MostBytes >> 20} MB. Check the path.");
        }
        catch (DecoderFallbackException)
        {
            throw Refusal(path, "This file is not UTF-8 text. Save it as UTF-8.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(path, $"This file cannot be read: {error.Message} Check --arms.");
        }
    }

    private static CommandException Refusal(string path, string message) =>
        new(ExitCode.BadInput, $"{path}: {message}");
}

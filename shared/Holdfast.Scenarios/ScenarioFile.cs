using System.Text;
using System.Text.Unicode;

namespace Holdfast.Scenarios;

/// <summary>Turns a scenario file of any kind into settings.</summary>
internal static class ScenarioFile
{
    private const int MostYamlBytes = 16 << 20;
    private const int WesternWindows = 1252;
    private const string KindsOfFile = "Give a .yaml scenario, an ADSM .db or a NAADSM .xml.";

    public static MapSetting? Read(ScenarioSource source, IReadOnlyList<ModelDefinition> models, Problems problems)
    {
        var place = new Place(source.Path);
        if (!File.Exists(source.Path))
        {
            var isFolder = Directory.Exists(source.Path);
            problems.Error(
                place,
                isFolder ? "This is a folder." : "There is no such file.",
                isFolder ? KindsOfFile : "Check the path.");
            return null;
        }

        if (models.FirstOrDefault(model => model.CanImport(source.Path)) is { } importer)
        {
            return importer.Import(source.Path, source.PopulationPath, ChangesOf(source), problems);
        }

        if (Path.GetExtension(source.Path).ToUpperInvariant() is not (".YAML" or ".YML" or ".JSON"))
        {
            problems.Error(place, "This kind of file is not a scenario.", KindsOfFile);
            return null;
        }

        var root = ReadYaml(source.Path, problems);
        if (root is not null && source.PopulationPath is { } population)
        {
            var parameters = root["parameters"] ??= new MapSetting(place);
            (parameters as MapSetting)?["population"] = new ValueSetting(new Place("--population"), population);
        }

        return root;
    }

    /// <summary>A change that is at fault is reported when it is applied to the whole scenario.</summary>
    private static MapSetting ChangesOf(ScenarioSource source)
    {
        var changes = new MapSetting(new Place(source.Path));
        foreach (var change in source.Changes)
        {
            ScenarioEditor.Apply(changes, change, models: [], new Problems());
        }

        return changes;
    }

    private static MapSetting? ReadYaml(string path, Problems problems)
    {
        if (ReadText(path, problems) is not { } text)
        {
            return null;
        }

        var root = YamlReader.Parse(text, line => Place.Line(path, line), problems);
        if (root is not MapSetting && !problems.HasErrors)
        {
            problems.Error(
                new Place(path),
                "This file holds no scenario.",
                "Start it with a line like 'model: livestock'.");
        }

        return root as MapSetting;
    }

    private static string? ReadText(string path, Problems problems)
    {
        try
        {
            if (new FileInfo(path).Length <= MostYamlBytes)
            {
                return Decode(File.ReadAllBytes(path), new Place(path), problems);
            }

            problems.Error(new Place(path), $"A scenario may be at most {MostYamlBytes >> 20} MB.", KindsOfFile);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            problems.Error(new Place(path), $"This file cannot be read: {error.Message}", "Check its permissions.");
        }

        return null;
    }

    private static string? Decode(byte[] bytes, Place place, Problems problems)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => null,
        };
        using var reader = new StreamReader(
            new MemoryStream(bytes),
            encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(WesternWindows)!);
        var text = reader.ReadToEnd();
        if (text.AsSpan().ContainsAnyInRange('\0', '\b'))
        {
            problems.Error(place, "This file is not UTF-8 text.", "Save it as UTF-8.");
            return null;
        }

        if (encoding is null)
        {
            problems.Warn(
                place,
                "The file is not UTF-8, so it is read as Windows-1252.",
                "If names look wrong, save it as UTF-8.");
        }

        return text;
    }
}

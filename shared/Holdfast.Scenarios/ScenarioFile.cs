namespace Holdfast.Scenarios;

/// <summary>Turns a scenario file of any kind into settings.</summary>
internal static class ScenarioFile
{
    private const int MostYamlBytes = 16 << 20;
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
        if (TextFile.Read(path, MostYamlBytes, problems) is not { } text)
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
}
